import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.List;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.util.CharsRef;

/**
 * Gives texts to Lucene's own parser. They are separated by U+FFFF, in the UTF-8 file that the first argument names.
 * The first line of each is its setting: the analyzer, ignoreCase, expand, and any stop words.
 * For each it writes "error", or its mappings: U+FFFD between input and output, and U+FFFE between mappings.
 * An input that the engine keeps beside its outputs has one more mapping, to nothing.
 */
public class Oracle {
  public static void main(String[] paths) throws Exception {
    StringBuilder answers = new StringBuilder();
    for (String question : Files.readString(Path.of(paths[0])).split("\uffff", -1)) {
      String[] parts = question.split("\n", 2);
      List<String> setting = List.of(parts[0].split(" "));
      TreeSet<String> mappings = new TreeSet<>();
      try (Analyzer analyzer = analyzerFor(setting)) {
        SolrSynonymParser parser =
            new SolrSynonymParser(true, Boolean.parseBoolean(setting.get(2)), analyzer) {
              @Override
              public void add(CharsRef input, CharsRef output, boolean includeOriginal) {
                super.add(input, output, includeOriginal);
                mappings.add(input + "\ufffd" + output);
                if (includeOriginal) mappings.add(input + "\ufffd");
              }
            };
        parser.parse(new StringReader(parts[1]));
        parser.build();
        answers.append(String.join("\ufffe", mappings));
      } catch (ParseException rejection) {
        answers.append("error");
      }
      answers.append('\uffff');
    }
    Files.writeString(Path.of(paths[1]), answers);
  }

  static Analyzer analyzerFor(List<String> setting) {
    boolean isStandard = setting.get(0).equals("standard");
    boolean ignoreCase = Boolean.parseBoolean(setting.get(1));
    CharArraySet stopWords = new CharArraySet(setting.subList(3, setting.size()), false);
    if (isStandard && ignoreCase) return new StandardAnalyzer(stopWords);
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer tokenizer = isStandard ? new StandardTokenizer() : new WhitespaceTokenizer();
        TokenStream words = ignoreCase ? new LowerCaseFilter(tokenizer) : tokenizer;
        return new TokenStreamComponents(tokenizer, new StopFilter(words, stopWords));
      }
    };
  }
}
