/** The qubits that an OpenQASM 3 text declares, by name. */
export function declaredQubits(text) {
  return [...text.matchAll(/^qubit\[(\d+)\] (\w+)/gm)].flatMap(([, size, name]) =>
    Array.from({ length: Number(size) }, (_, i) => `${name}[${i}]`),
  );
}

/** Those that no statement names. */
export function idleQubits(text) {
  const used = new Set(text.replace(/^qubit.*|\/\/.*/gm, '').match(/\w+\[\d+\]/g));
  return declaredQubits(text).filter((qubit) => !used.has(qubit));
}
