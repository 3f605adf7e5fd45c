package citystream.feeds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import citystream.feeds.synthetic.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Good lines with a few things done to them: these get further into a parser than noise does. */
public final class Damage {
  private static final List<String> PIECES =
      List.of(
          ",",
          ",",
          "\"",
          "\"\"",
          " ",
          "\t",
          "\r",
          "\n",
          "\0",
          "-",
          "+",
          ".",
          ".0",
          "0",
          "1",
          "9",
          "E9",
          "Z",
          "T",
          ":",
          "/",
          "PM",
          "99999999999999999999",
          "\u00ef\u00bb\u00bf",
          "\u00c2\u00a0");

  private final List<byte[]> good = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(7);

  public Damage(Feed feed) {
    Plan plan = new Plan(2_000, 7, feed.generator().samplePlan().start(), 40);
    feed.generator().events(plan, (time, line, length) -> good.add(Arrays.copyOf(line, length)));
  }

  public byte[] nextLine() {
    if (random.nextInt(20) == 0) {
      byte[] noise = new byte[random.nextInt(120)];
      random.nextBytes(noise);
      return noise;
    }
    StringBuilder line =
        new StringBuilder(new String(good.get(random.nextInt(good.size())), ISO_8859_1));
    for (int changes = random.nextInt(4); changes > 0; changes--) {
      int at = random.nextInt(line.length() + 1);
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      switch (random.nextInt(8)) {
        case 0 -> line.setLength(at);
        case 1 -> line.delete(at, at + random.nextInt(1, 4));
        case 2 -> line.replace(at, at + 1, String.valueOf((char) random.nextInt(256)));
        case 3, 4 -> line.replace(at, at + piece.length(), piece);
        default -> line.insert(at, piece);
      }
    }
    return line.toString().getBytes(ISO_8859_1);
  }
}
