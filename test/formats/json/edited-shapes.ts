/** A file in each shape, and its text after merging "divan" into "sofa", detaching "telly" and renaming "sofa" to "seat". */
export const EDITED_SHAPES = {
  names: [
    '{\n  "_comment": "ours",\n  "sofa": ["couch"],\n  "tv": ["telly", "box"],\n  // French\n  "divan": ["canap\\u00e9"]\n}\n',
    '{\n  "_comment": "ours",\n  // French\n  "seat": ["couch", "divan", "canap\\u00e9"],\n  "tv": ["box"],\n  "telly": []\n}\n',
  ],
  aliases: [
    '{\n\t"couch": "sofa",\n\t"telly": "tv", // slang\n\t"daybed": "divan",\n\t"box": "tv"\n}',
    '{\n\t"couch": "seat",\n\t"telly": "telly", // slang\n\t"daybed": "seat",\n\t"divan": "seat",\n\t"box": "tv"\n}',
  ],
  records: [
    '[\n  {"id": 7, "value": "sofa", "synonyms": ["sofa", "couch"], "lang": "en"},\n  {"id": 3, "value": "tv", "synonyms": ["tv", "telly"], "lang": "en"},\n  {"id": 7, "value": "divan", "synonyms": ["divan"], "lang": "en"}\n]\n',
    '[\n  {"id": 7, "value": "seat", "synonyms": ["seat", "couch", "divan"], "lang": "en"},\n  {"id": 3, "value": "tv", "synonyms": ["tv"], "lang": "en"},\n  {"id": 8, "value": "telly", "synonyms": ["telly"], "lang": "en"}\n]\n',
  ],
  groups: [
    '{"groups":[["sofa","couch"],["divan"],["tv","telly"]]}',
    '{"groups":[["seat","couch","divan"],["tv"],["telly"]]}',
  ],
  rules: [
    '{\r\n  "type": "synonym",\r\n  "synonyms": [\r\n    "couch => sofa",\r\n    "canap\\u00e9 => divan",\r\n    "tv,telly,box"\r\n  ]\r\n}',
    '{\r\n  "type": "synonym",\r\n  "synonyms": [\r\n    "couch, divan, canap\\u00e9 => seat",\r\n    "tv,box",\r\n    "telly"\r\n  ]\r\n}',
  ],
};
