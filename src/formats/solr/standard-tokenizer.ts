/**
 * Lucene's StandardTokenizer: the word boundaries of Unicode's Annex 29, keeping only words, numbers and emoji.
 * `Intl.Segmenter` does not serve, since it cuts Chinese, Japanese and Thai by a dictionary, and Lucene does not.
 *
 * Known differences: Lucene 8 has Unicode 9, so it drops a newer letter, and takes a newer emoji's skin tone for a word.
 * It also cuts a word after 255 characters, and finds a word in a joiner or a Thai vowel sign after a lone underscore.
 */
import { LONGEST_TERM } from '../../model/terms';

const SOUTHEAST_ASIAN_SCRIPT = String.raw`[\p{sc=Thai}\p{sc=Lao}\p{sc=Myanmar}\p{sc=Khmer}\p{sc=Tai_Le}\p{sc=New_Tai_Lue}\p{sc=Tai_Tham}\p{sc=Tai_Viet}\p{sc=Ahom}]`;
const SOUTHEAST_ASIAN = String.raw`[${SOUTHEAST_ASIAN_SCRIPT}&&[\p{L}\p{M}]]`;
/** Marks and invisible characters, which belong to the character before them. */
const MARK = String.raw`[[\p{M}\p{Cf}\uff9e\uff9f]--\u200b]`;
const KATAKANA = String.raw`[\p{sc=Katakana}\u3031-\u3035\u309b\u309c\u30a0\u30fc\uff70]`;
const IDEOGRAPH = String.raw`[\p{sc=Han}\p{sc=Hiragana}]`;
const LETTER = String.raw`[[\p{Alphabetic}\u05f3]--[[\p{Ideographic}\p{sc=Hiragana}]${KATAKANA}${SOUTHEAST_ASIAN}${MARK}]]`;
const HEBREW = String.raw`[\p{sc=Hebrew}&&\p{L}]`;
const DIGIT = String.raw`[\p{Nd}\u066b]`;
const CONNECTOR = String.raw`[\p{Pc}\u202f]`;
const WITHIN_EITHER = String.raw`.'\u2018\u2019\u2024\ufe52\uff07\uff0e`;
const WITHIN_WORD = String.raw`[${WITHIN_EITHER}:\xb7\u02d7\u0387\u05f4\u2027\ufe13\ufe55\uff1a]`;
const WITHIN_NUMBER = String.raw`[${WITHIN_EITHER},;\u037e\u0589\u060c\u060d\u066c\u07f8\u2044\ufe10\ufe14\ufe50\ufe54\uff0c\uff1b]`;
/** Unicode has since taken the symbols that never became emoji, such as ★ and ♪, out of its property. Lucene has not. */
const PICTOGRAPH = String.raw`[\p{Extended_Pictographic}\u2388\u2600-\u2605\u2607-\u2612\u2614-\u2685\u2690-\u2705\u2708-\u2712\u2765-\u2767\u{1f000}-\u{1f0ff}\u{1f10d}-\u{1f10f}\u{1f12f}\u{1f16c}-\u{1f16f}\u{1f1ad}-\u{1f1e5}\u{1f200}-\u{1f20f}\u{1f249}-\u{1f3fa}\u{1f400}-\u{1f53d}\u{1f546}-\u{1f64f}\u{1f680}-\u{1f6ff}\u{1f774}-\u{1f77f}\u{1f7d5}-\u{1f7ff}\u{1f90c}-\u{1f93a}\u{1f93c}-\u{1f945}\u{1f947}-\u{1fffd}]`;
const EMOJI_MARK = String.raw`[${MARK}--[\ufe0e\ufe0f]]`;

const marked = (character: string): string => `(?:${character}${MARK}*)`;

const RUN = [
  `${marked(KATAKANA)}+`,
  `(?:${[
    `${marked(HEBREW)}(?:${marked('"')}(?=${HEBREW})|${marked("'")}|${marked(WITHIN_WORD)}(?=${LETTER}))?`,
    `${marked(LETTER)}(?:${marked(WITHIN_WORD)}(?=${LETTER}))?`,
    `${marked(DIGIT)}(?:${marked(WITHIN_NUMBER)}(?=${DIGIT}))?`,
  ].join('|')})+`,
].join('|');
const CONNECTORS = `${marked(CONNECTOR)}+`;
const WORD = `(?:${CONNECTORS})?(?:${RUN})(?:${CONNECTORS}(?:${RUN})?)*`;

const EMOJI = String.raw`(?:(?:\u200d*\p{Emoji_Modifier_Base}${EMOJI_MARK}*)?\p{Emoji_Modifier}${EMOJI_MARK}*|\u200d*${PICTOGRAPH}${EMOJI_MARK}*\ufe0f?)`;
const EMOJI_SEQUENCE = String.raw`${EMOJI}(?:(?:\u200d+|(?<=\u200d))${EMOJI})*`;
const KEYCAP = String.raw`[#*]${EMOJI_MARK}*\ufe0f?\u20e3${EMOJI_MARK}*`;
const FLAG = `${marked(String.raw`\p{Regional_Indicator}`)}{2}`;

const TOKEN = [WORD, EMOJI_SEQUENCE, KEYCAP, FLAG, `${marked(SOUTHEAST_ASIAN)}+`, marked(IDEOGRAPH)].join(
  '|',
);

/** Compiling it takes a while, and most runs never need it. */
let pattern: RegExp | undefined;

export function standardTokens(text: string): string[] {
  if (/^[a-z\d \-/()]*$/i.test(text)) return text.match(/[a-z\d]+/gi) ?? [];
  // The pattern's stack would overflow, and the term is reported for its length.
  if (text.length > LONGEST_TERM) return [text];
  // The last choices pass over a row of underscores or joiners at once, where each of them would start the search again.
  pattern ??= new RegExp(`(${TOKEN})|${CONNECTORS}|\u200d+`, 'gv');
  return Array.from(text.matchAll(pattern)).flatMap(([, token]) => token ?? []);
}
