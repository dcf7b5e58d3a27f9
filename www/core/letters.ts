/**
 * Bytes as text, 13 bits to two letters: a twelfth shorter than base64. The letters are those of printable ASCII
 * that need no escape in a quoted string and cannot end a script element.
 */
const LETTERS = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i)).filter(
  (letter) => !`"\\<`.includes(letter),
);
const BASE = LETTERS.length;

export function toLetters(bytes: Uint8Array): string {
  const pairs: string[] = [];
  const write = (value: number): void =>
    void pairs.push(LETTERS[value % BASE]! + LETTERS[Math.floor(value / BASE)]!);
  let [held, bits] = [0, 0];
  for (const byte of bytes) {
    held |= byte << bits;
    bits += 8;
    if (bits < 13) continue;
    write(held & 8191);
    [held, bits] = [held >> 13, bits - 13];
  }
  if (bits > 0) write(held);
  // The last letter says whether the padding of the last pair would pass for a byte.
  return pairs.join("") + (Math.floor((13 * pairs.length) / 8) - bytes.length);
}

export function fromLetters(text: string): Uint8Array<ArrayBuffer> {
  const values = new Uint8Array(128);
  LETTERS.forEach((letter, value) => (values[letter.charCodeAt(0)] = value));
  const bytes = new Uint8Array(Math.floor((13 * (text.length - 1)) / 16) - Number(text.slice(-1)));
  for (let i = 0, place = 0, held = 0, bits = 0; i < bytes.length; i++, held >>= 8, bits -= 8) {
    if (bits < 8) {
      held |= (values[text.charCodeAt(place)]! + BASE * values[text.charCodeAt(place + 1)]!) << bits;
      place += 2;
      bits += 13;
    }
    bytes[i] = held;
  }
  return bytes;
}
