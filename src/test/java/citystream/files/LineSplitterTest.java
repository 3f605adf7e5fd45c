package citystream.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineSplitterTest {
  private final LineSplitter splitter = new LineSplitter();

  @Test
  void leavesOutMarkQuotesPaddingAndLineBreak() {
    assertThat(split("\uFEFF1, \"a, \"\"b\"\"\" ,\t2 ,\"\",\" x \",\r\n"))
        .containsExactly("1", "a, \"b\"", "2", "", "x", "");
  }

  @Test
  void aQuoteThatIsNeverClosedIsACharacterOnlyInALineOfTheRightWidth() {
    assertThat(split("1,\"N,3")).containsExactly("1", "\"N", "3");
    assertThat(splitter.fault(3)).isNull();
    assertThat(splitter.fault(2)).isEqualTo(RowFault.UNCLOSED_QUOTE);
  }

  @Test
  void aLineMayHave64KiBAndNoMore() {
    split("x".repeat(65_536) + "\r\n");
    assertThat(splitter.fault(1)).isNull();
    assertThat(splitter.fault(2)).isEqualTo(RowFault.TOO_FEW_FIELDS);
    split(" ".repeat(65_537));
    assertThat(splitter.fault(1)).isEqualTo(RowFault.TOO_LONG);
    assertThat(splitter.isBlank()).isFalse();
  }

  @Test
  void emptyFieldsMakeABlankLine() {
    assertThat(split(",".repeat(999) + " ")).hasSize(1000);
    assertThat(splitter.isBlank()).isTrue();
  }

  @Test
  void anyBytesGiveFieldsInOrderWithinTheLine() {
    Random random = new Random(5);
    for (int i = 0; i < 30_000; i++) {
      byte[] line =
          Noise.around(random, "\uFEFF1,\"a,\"\"b\",\u00A0 2 ,\"\"\r", "1,22,333,,55555,6");
      int at = Noise.MARGIN;
      int count = splitter.split(Noise.embed(random, line), at, at + line.length);
      for (int field = 0; field < count; field++) {
        assertThat(splitter.from(field)).isBetween(at, splitter.to(field));
        at = splitter.to(field);
      }
      assertThat(at).isLessThanOrEqualTo(Noise.MARGIN + line.length);
    }
  }

  private List<String> split(String line) {
    return IntStream.range(0, splitter.split(line.getBytes(UTF_8)))
        .mapToObj(splitter::text)
        .toList();
  }
}
