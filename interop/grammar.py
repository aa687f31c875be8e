"""The OpenQASM project's reference parser on a JSON list of texts.

For each it prints null if the grammar refuses it, and otherwise the shapes of its
branches and aliases. This is the generated parser alone, without the package's checks of scope.
"""

import json
import sys

from antlr4 import CommonTokenStream, InputStream, ParserRuleContext
from antlr4.error.ErrorListener import ErrorListener
from openqasm3.parser import qasm3Lexer, qasm3Parser

P = qasm3Parser


class RefusedError(Exception):
    pass


class Refuse(ErrorListener):
    def syntaxError(self, *_):
        raise RefusedError


def parse(text):
    lexer = qasm3Lexer(InputStream(text))
    parser = qasm3Parser(CommonTokenStream(lexer))
    for each in (lexer, parser):
        each.removeErrorListeners()
        each.addErrorListener(Refuse())
    return parser.program()


def outermost(node, kind):
    for child in node.getChildren(lambda child: isinstance(child, ParserRuleContext)):
        yield from [child] if isinstance(child, kind) else outermost(child, kind)


def expression(node):
    """An operator or a kind, followed by the operands."""
    inner = [expression(each) for each in outermost(node, P.ExpressionContext)]
    if isinstance(node, P.ParenthesisExpressionContext):
        return inner[0]
    if isinstance(node, P.LiteralExpressionContext):
        return node.getText() if node.Identifier() else "literal"
    kind = type(node).__name__.removesuffix("ExpressionContext").lower()
    return [node.op.text if hasattr(node, "op") else kind, *inner]


def branches(node):
    """How the `if`s and their arms are nested."""
    if isinstance(node, P.IfStatementContext):
        arms = (node.if_body, node.else_body)
        return [["if", *(branches(arm) for arm in arms if arm)]]
    if isinstance(node, P.ExpressionContext):
        return []
    children = node.getChildren(lambda child: isinstance(child, ParserRuleContext))
    return [each for child in children for each in branches(child)]


def outline(text):
    try:
        tree = parse(text)
    except RefusedError:
        return None
    aliases = outermost(tree, P.AliasExpressionContext)
    return {
        "branches": branches(tree),
        "aliases": [expression(alias.expression(0)) for alias in aliases],
    }


with open(sys.argv[1], encoding="utf-8") as file:
    json.dump([outline(text) for text in json.load(file)], sys.stdout)
