// The part of the kernel's source that turns dense vectors. It does the arithmetic of `PlainVectors`, in the same order.
import { NEGLIGIBLE } from '../../multiplexer/vectors.js';
import { add, get, locals, shuffle } from './wat.js';

const times = (x: string, y: string): string => `(f64x2.mul ${get(x)} ${get(y)})`;
const plus = (x: string, y: string): string => `(i32.add ${get(x)} ${get(y)})`;
const pick = (first: number, second: number, x: string, y = x): string => shuffle([first, second], get(x), get(y));

/** An amplitude is one vector. All but `groups` and `pairs` are in bytes. */
export const TURN_SOURCE = `(func (export "turn") (param $vector i32) (param $turns i32) (param $carries i32) (param $outside i32)
    (param $groups i32) (param $pairs i32) (param $step i32) (param $swap i32)
    ${locals('i32', 'pair local pattern low high')} ${locals('v128', 'turn cos sin a b x y lost negligible')}
    (local.set $negligible (f64x2.splat (f64.const ${NEGLIGIBLE})))
    (loop $groups
      (local.set $pattern (i32.load ${get('outside')}))
      (local.set $pair (local.tee $local (i32.const 0)))
      (loop $pairs
        (local.set $turn (v128.load (i32.add ${get('turns')} (i32.shl ${get('pattern')} (i32.const 4)))))
        (local.set $cos ${pick(0, 0, 'turn')}) (local.set $sin ${pick(1, 1, 'turn')})
        (local.set $a (v128.load (local.tee $low ${plus('vector', 'local')})))
        (local.set $b (v128.load (local.tee $high ${plus('low', 'step')})))
        (local.set $x (f64x2.sub ${times('cos', 'a')} ${times('sin', 'b')}))
        (local.set $y (f64x2.add ${times('sin', 'a')} ${times('cos', 'b')}))

        (local.set $a ${times('a', 'a')})
        (local.set $lost (f64x2.mul ${times('turn', 'turn')}
          (f64x2.mul ${get('negligible')} (f64x2.add ${get('a')} ${pick(1, 0, 'a')}))))
        (local.set $a ${times('x', 'x')}) (local.set $b ${times('y', 'y')})
        (local.set $lost (f64x2.le (f64x2.add ${pick(0, 2, 'a', 'b')} ${pick(1, 3, 'a', 'b')}) ${get('lost')}))
        (v128.store ${plus('low', 'swap')} (v128.andnot ${get('x')} ${pick(0, 0, 'lost')}))
        (v128.store (i32.sub ${get('high')} ${get('swap')}) (v128.andnot ${get('y')} ${pick(1, 1, 'lost')}))

        (local.set $local (i32.and (i32.add ${add('local', 16)} ${get('step')}) (i32.xor ${get('step')} (i32.const -1))))
        (local.set $pattern (i32.xor ${get('pattern')}
          (i32.load (i32.add ${get('carries')} (i32.shl (i32.ctz (local.tee $pair ${add('pair', 1)})) (i32.const 2))))))
        (br_if $pairs (i32.lt_u ${get('pair')} ${get('pairs')})))
      (local.set $vector ${plus('vector', 'local')})
      (local.set $outside ${add('outside', 4)})
      (br_if $groups (local.tee $groups ${add('groups', -1)}))))`;
