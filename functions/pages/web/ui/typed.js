// What someone meant, for the few values that a page reads itself. The rest go to the server as typed.

const DIGIT = /\p{Nd}/u;
const FULL_WIDTH_OFFSET = 0xfee0;

/** Unicode keeps each script's digits in order from zero, and some sets lie end to end. @param {string} digit */
function valueOf(digit) {
  const point = /** @type {number} */ (digit.codePointAt(0));
  let first = point;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first -= 1;
  return `${(point - first) % 10}`;
}

/**
 * Drops invisible marks, and makes ASCII of full-width forms and any script's digits.
 * Not NFKC, which would read `10²` as 102.
 * @param {string} typed
 */
export const plain = (typed) =>
  typed
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/\p{Nd}/gu, valueOf)
    .trim();
