import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.TreeSet;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.util.CharsRef;

/**
 * Gives texts to Lucene's own parser. They are separated by U+FFFF, in the UTF-8 file that the first argument names.
 * For each it writes "error", or its mappings: U+FFFD between input and output, and U+FFFE between mappings.
 */
public class Oracle {
  public static void main(String[] paths) throws Exception {
    StringBuilder answers = new StringBuilder();
    for (String text : Files.readString(Path.of(paths[0])).split("\uffff", -1)) {
      TreeSet<String> mappings = new TreeSet<>();
      SolrSynonymParser parser =
          new SolrSynonymParser(true, true, new WhitespaceAnalyzer()) {
            @Override
            public void add(CharsRef input, CharsRef output, boolean includeOriginal) {
              super.add(input, output, includeOriginal);
              mappings.add(input + "\ufffd" + output);
            }
          };
      try {
        parser.parse(new StringReader(text));
        parser.build();
        answers.append(String.join("\ufffe", mappings));
      } catch (ParseException rejection) {
        answers.append("error");
      }
      answers.append('\uffff');
    }
    Files.writeString(Path.of(paths[1]), answers);
  }
}
