// Zip archives, as a course's site makes and takes them.

import { crc32, inflateRawSync } from "node:zlib";

/** @param {[bytes: 2 | 4, value: number][]} fields */
function header(fields) {
  const parts = fields.map(([bytes, value]) => {
    const part = Buffer.alloc(bytes);
    part.writeUIntLE(value, 0, bytes);
    return part;
  });
  return Buffer.concat(parts);
}

/**
 * An archive that stores these files unpacked.
 * @param {Record<string, string>} files
 */
export function zip(files) {
  let [entries, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, text] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(text)];
    // Both headers have the version, the flags, the method, the time, the checksum, two sizes and two lengths.
    const shared = header([
      [2, 20],
      [2, 0],
      [2, 0],
      [4, 0],
      [4, crc32(data)],
      [4, data.length],
      [4, data.length],
      [2, name.length],
      [2, 0],
    ]);
    const place = header([
      [2, 0],
      [2, 0],
      [2, 0],
      [4, 0],
      [4, entries.length],
    ]);
    directory = Buffer.concat([
      directory,
      header([
        [4, 0x02014b50],
        [2, 20],
      ]),
      shared,
      place,
      name,
    ]);
    entries = Buffer.concat([entries, header([[4, 0x04034b50]]), shared, name, data]);
  }
  const count = Object.keys(files).length;
  const end = header([
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, directory.length],
    [4, entries.length],
    [2, 0],
  ]);
  return Buffer.concat([entries, directory, end]);
}

/**
 * The files of an archive whose entries are deflated, and have their sizes in their headers.
 * @param {Buffer} archive
 */
export function unzip(archive) {
  /** @type {Record<string, string>} */
  const files = {};
  for (let at = 0; archive.readUInt32LE(at) === 0x04034b50; ) {
    const nameEnd = at + 30 + archive.readUInt16LE(at + 26);
    const start = nameEnd + archive.readUInt16LE(at + 28);
    const end = start + archive.readUInt32LE(at + 18);
    files[archive.toString("utf8", at + 30, nameEnd)] = inflateRawSync(archive.subarray(start, end)).toString();
    at = end;
  }
  return files;
}
