const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const SCALAR_TYPES = words('bit int uint float angle bool duration stretch complex');
export const MODIFIERS = words('inv pow ctrl negctrl');
export const ASSIGNMENTS = words('= += -= *= /= %= **= &= |= ^= <<= >>=');

/** The keywords of OpenQASM 2, and `else`. No gate can be named after one. */
export const RESERVED = words('OPENQASM include qreg creg gate measure reset barrier if else');

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...RESERVED,
  ...SCALAR_TYPES,
  ...MODIFIERS,
  ...words('def defcal defcalgrammar cal extern box let break continue end return for while in switch case default'),
  ...words('input output const readonly mutable qubit array void gphase durationof delay nop true false im'),
]);
