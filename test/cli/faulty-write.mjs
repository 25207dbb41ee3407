// Makes the write of a temporary file meet the signal or the error code that FAULT names.
import fs from 'node:fs';

const { FAULT } = process.env;
const { openSync } = fs;

fs.openSync = (file, ...rest) => {
  if (!String(file).includes('.constlens-')) return openSync(file, ...rest);
  const descriptor = FAULT === 'EACCES' ? undefined : openSync(file, ...rest);
  if (!FAULT.startsWith('SIG')) throw Object.assign(new Error(`${FAULT}: ${file}`), { code: FAULT, syscall: 'open' });
  process.kill(process.pid, FAULT);
  return descriptor;
};
