const SIMPLE = String.raw`\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}`;
const RIGHT_TO_LEFT = String.raw`\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}`;
/** Vowel marks, joiners and the Arabic stretch, which belong to the word that they stand in. */
const JOINING = String.raw`\p{M}\p{Join_Control}\u0640`;
/** Punctuation and signs that only Chinese, Japanese, Korean and Indic fonts have. */
const WIDE = String.raw`\u0964\u0965\u3000-\u30ff\uff00-\uffef`;

/** A word of a script that needs shaping, or another font than the bundled one. */
export const FOREIGN_WORD = new RegExp(`((?:[^${SIMPLE}]|[${WIDE}])(?:[^${SIMPLE}]|[${WIDE}${JOINING}])*)`, 'u');

export const RIGHT_TO_LEFT_LETTER = new RegExp(`[${RIGHT_TO_LEFT}]`, 'u');

const word = `[${RIGHT_TO_LEFT}][${RIGHT_TO_LEFT}${JOINING}]*`;
/**
 * A name that reads from right to left, with any numbers in it. A comma, a dash or an arrow ends it: the Unicode
 * algorithm would turn a whole list round, and "A→B" into what reads as its opposite.
 */
export const RIGHT_TO_LEFT_NAME = new RegExp(`(${word}(?:[ -]+(?:${word}|\\d+(?![,.]?\\d)))*)`, 'u');
