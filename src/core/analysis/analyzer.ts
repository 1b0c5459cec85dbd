/** What a search engine does to each term of a rule before it stores it. */
export interface Analysis {
  /** Absent where nobody has said. Terms are then cut at white space, as Solr does. */
  readonly analyzer?: 'whitespace' | 'standard';
  readonly stopWords?: readonly string[];
}
