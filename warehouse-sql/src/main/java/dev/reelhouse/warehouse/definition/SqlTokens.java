package dev.reelhouse.warehouse.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;

/** A range of SQL tokens from Spark's lexer, without comments and white space. */
record SqlTokens(CharStream source, List<Token> tokens) {
  static SqlTokens of(String sql) {
    // The lexer needs upper case. Only ASCII letters are converted, so offsets stay the same.
    String capitals =
        Pattern.compile("[a-z]+")
            .matcher(sql)
            .replaceAll(word -> word.group().toUpperCase(Locale.ROOT));
    SqlBaseLexer lexer = new SqlBaseLexer(CharStreams.fromString(capitals));
    lexer.removeErrorListeners();
    return new SqlTokens(
        CharStreams.fromString(sql),
        lexer.getAllTokens().stream()
            .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
            .map(Token.class::cast)
            .toList());
  }

  int size() {
    return tokens.size();
  }

  /** Returns the line number of the first token. */
  int line() {
    return tokens.get(0).getLine();
  }

  /** Whether the tokens from a position on are these upper-case keywords or symbols. */
  boolean has(int position, String... words) {
    return position + words.length <= size()
        && IntStream.range(0, words.length)
            .allMatch(i -> tokens.get(position + i).getText().equals(words[i]));
  }

  SqlTokens slice(int from, int to) {
    return new SqlTokens(source, tokens.subList(from, to));
  }

  SqlTokens withoutSemicolonsAtTheEnd() {
    return size() > 0 && has(size() - 1, ";")
        ? slice(0, size() - 1).withoutSemicolonsAtTheEnd()
        : this;
  }

  /** Returns the position of the bracket that closes the one at a position; -1 if none does. */
  int closing(int open) {
    int depth = 0;
    for (int i = open; i < size(); i++) {
      depth += nesting(i, "(", ")");
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Splits at commas, except those in brackets or in a type such as {@code MAP<a, b>}. */
  List<SqlTokens> splitAtCommas() {
    List<SqlTokens> parts = new ArrayList<>();
    int from = 0;
    int round = 0;
    int angle = 0;
    for (int i = 0; i < size(); i++) {
      round += nesting(i, "(", ")");
      angle += round == 0 ? nesting(i, "<", ">") : 0;
      if (round == 0 && angle == 0 && has(i, ",")) {
        parts.add(slice(from, i));
        from = i + 1;
      }
    }
    parts.add(slice(from, size()));
    return parts.stream().filter(part -> part.size() > 0).toList();
  }

  List<SqlTokens> splitAtLineEnds() {
    return tokens.stream()
        .collect(Collectors.groupingBy(Token::getLine, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(line -> new SqlTokens(source, line))
        .toList();
  }

  /** Returns the source text from the first token to the last. */
  String text() {
    return between(tokens.get(0).getStartIndex(), tokens.get(size() - 1).getStopIndex());
  }

  /** Returns the source text with each line break or comment replaced by one space. */
  String onOneLine() {
    StringBuilder line = new StringBuilder(slice(0, 1).text());
    for (int i = 1; i < size(); i++) {
      String gap = between(tokens.get(i - 1).getStopIndex() + 1, tokens.get(i).getStartIndex() - 1);
      line.append(gap.matches("[ \\t]*") ? gap : " ").append(slice(i, i + 1).text());
    }
    return line.toString();
  }

  /** Returns a token's net change in bracket depth. The lexer may read ">>" as one token. */
  private int nesting(int position, String open, String close) {
    String mark = tokens.get(position).getText();
    return StringUtils.containsOnly(mark, open + close)
        ? StringUtils.countMatches(mark, open) - StringUtils.countMatches(mark, close)
        : 0;
  }

  private String between(int first, int last) {
    return source.getText(Interval.of(first, last));
  }
}
