import { FileError } from '../errors';
import { NotArrived, type FileStatus, type FileSystem } from '../file-system';

/** Several times the largest generated files in use. The tree of a larger one may not fit in memory. */
export const MAX_FILE_MEBIBYTES = 64;

const UTF_8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * The text of a UTF-8 file, with its byte-order mark if it has one, so that columns count bytes as Go's do.
 * With `allowsStrayBytes`, bytes that are not UTF-8 become U+FFFD.
 */
export function readText(
  fs: FileSystem,
  path: string,
  status: FileStatus | undefined,
  { allowsStrayBytes = false } = {},
): string | FileError {
  if (!status) return new FileError(path, 'cannot be read: no such file');
  if (status.kind !== 'file') return new FileError(path, 'cannot be read: not a regular file');
  if (status.size > MAX_FILE_MEBIBYTES * 2 ** 20) return fileTooLarge(path);
  let bytes: Uint8Array;
  try {
    bytes = fs.read(path);
  } catch (error) {
    if (error instanceof NotArrived) throw error;
    return new FileError(path, `cannot be read: ${(error as Error).message}`);
  }
  const wideEncoding = wideEncodingOf(bytes);
  const text = wideEncoding ? undefined : decoded(bytes, allowsStrayBytes);
  if (text === undefined) {
    const encoding = wideEncoding ?? 'Latin-1 or another legacy encoding';
    return new FileError(path, `is encoded as ${encoding}, and must be saved as UTF-8`);
  }
  // Go reads such a file as one line, so its first `//` comment would silently hide the rest.
  const endsLinesWithCr = !text.includes('\n') && /\r\S/.test(text);
  return endsLinesWithCr
    ? new FileError(path, 'ends its lines with CR alone, and must be saved with LF or CRLF')
    : text;
}

export function fileTooLarge(path: string): FileError {
  return new FileError(path, `is larger than the limit of ${MAX_FILE_MEBIBYTES} MiB`);
}

function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'UTF-32 or binary data';
  const marked = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  // Without a mark, every other byte of the ASCII at the start is zero.
  return marked || first === 0 || second === 0 ? 'UTF-16' : undefined;
}

/** Undefined where the bytes are not UTF-8. */
function decoded(bytes: Uint8Array, allowsStrayBytes: boolean): string | undefined {
  try {
    return UTF_8.decode(bytes);
  } catch {
    return allowsStrayBytes ? new TextDecoder().decode(bytes) : undefined;
  }
}
