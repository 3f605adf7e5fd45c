package citystream.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.List;

/**
 * A column that a caller wants. Names match whatever their case, spaces and punctuation.
 *
 * @param name as messages give it; it wins when a file has an alias too
 * @param required whether a file without it is refused; else it reads as empty
 */
public record Column(String name, List<String> aliases, Kind kind, boolean required)
    implements Serializable {

  /** What a column holds. It tells the reader where to look for a file's ways of writing. */
  public enum Kind {
    TEXT,
    NUMBER,
    TIMESTAMP
  }

  public static Column text(String name, String... aliases) {
    return new Column(name, List.of(aliases), Kind.TEXT, true);
  }

  /** Whole numbers, amounts and other decimals. */
  public static Column number(String name, String... aliases) {
    return new Column(name, List.of(aliases), Kind.NUMBER, true);
  }

  public static Column timestamp(String name, String... aliases) {
    return new Column(name, List.of(aliases), Kind.TIMESTAMP, true);
  }

  /** The same column, which a file may lack. */
  public Column optional() {
    return new Column(name, aliases, kind, false);
  }

  /** Where in a header the column is, or -1. */
  int positionIn(List<String> header) {
    for (int alias = -1; alias < aliases.size(); alias++) {
      for (int position = 0; position < header.size(); position++) {
        byte[] cell = header.get(position).getBytes(UTF_8);
        if (spells(alias < 0 ? name : aliases.get(alias), cell, 0, cell.length)) {
          return position;
        }
      }
    }
    return -1;
  }

  boolean isNamed(byte[] bytes, int from, int to) {
    boolean named = spells(name, bytes, from, to);
    for (int i = 0; !named && i < aliases.size(); i++) {
      named = spells(aliases.get(i), bytes, from, to);
    }
    return named;
  }

  private static boolean spells(String word, byte[] bytes, int from, int to) {
    int letter = 0;
    for (int at = from; ; at++, letter++) {
      while (at < to && !counts(bytes[at])) {
        at++;
      }
      while (letter < word.length() && !counts(word.charAt(letter))) {
        letter++;
      }
      if (at == to || letter == word.length()) {
        return at == to && letter == word.length();
      }
      if ((bytes[at] | 0x20) != (word.charAt(letter) | 0x20)) {
        return false;
      }
    }
  }

  private static boolean counts(int c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
