package citystream.files;

import static citystream.files.Cells.UNREADABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7|7",
        "007|7",
        "1.0|1",
        "1.|1",
        "2,0|2",
        "0E-9|0",
        "1.2e1|12",
        "100e-2|1",
        "' 12 '|12",
        "+3|3",
        "-4|-4",
        "\u22124|-4",
        "\u00A05\u00A0|5",
        "1,234|1234",
        "1.000|1",
        "999999999999999999|999999999999999999"
      })
  void readsWholeNumbers(String cell, long value) {
    assertThat(whole(cell)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "14.3|1430",
        ".50|50",
        "2,5|250",
        "0E-9|0",
        "-0.3|-30",
        "14.299999999999999|1430",
        "1.005|101",
        "-1.005|-101",
        "1.00499|100",
        "$12.50|1250",
        "-$2|-200",
        "$-2|-200",
        "(2.50)|-250",
        "1,234.50|123450",
        "1.234,50|123450",
        "1.234.567|123456700",
        "0,125|13",
        "1 234,50|123450",
        "1\u00A0234,50|123450",
        "1\u202F234,50|123450",
        "2.50-|-250"
      })
  void readsCents(String cell, long cents) {
    assertThat(cents(cell)).isEqualTo(cents);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        ".",
        "-",
        "e5",
        "1e",
        "1e99",
        "1 2",
        "1.2.3",
        "12,34,56",
        "--1",
        "0x10",
        "NaN",
        "1f",
        "12345678901234567890",
        "-1-"
      })
  void knowsWhatIsNoNumber(String cell) {
    assertThat(whole(cell)).isEqualTo(UNREADABLE);
    assertThat(cents(cell)).isEqualTo(UNREADABLE);
  }

  @Test
  void aFractionIsNotWhole() {
    assertThat(whole("1.5")).isEqualTo(UNREADABLE);
    assertThat(whole("1.00000000000000000001")).isEqualTo(UNREADABLE);
  }

  @Test
  void agreesWithBigDecimal() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      BigDecimal number =
          BigDecimal.valueOf(
              random.nextLong() >> (20 + random.nextInt(44)), random.nextInt(14) - 2);
      boolean isWhole = number.stripTrailingZeros().scale() <= 0;
      long cents = number.setScale(2, RoundingMode.HALF_UP).unscaledValue().longValueExact();
      for (String cell : new String[] {number.toString(), number.toPlainString()}) {
        assertThat(cents(cell)).as(cell).isEqualTo(cents);
        assertThat(whole(cell)).as(cell).isEqualTo(isWhole ? number.longValueExact() : UNREADABLE);
      }
    }
  }

  @Test
  void anyBytesGiveAValueOrNoneWhateverSurroundsThem() {
    Random random = new Random(2);
    for (int i = 0; i < 50_000; i++) {
      byte[] cell = Noise.around(random, "-1,234.50e2", "($0.5)", "\u22121\u202F000", "1.0");
      byte[] line = Noise.embed(random, cell);
      int to = Noise.MARGIN + cell.length;
      assertThat(Numbers.cents(line, Noise.MARGIN, to))
          .isEqualTo(Numbers.cents(cell, 0, cell.length));
      assertThat(Numbers.whole(line, Noise.MARGIN, to))
          .isEqualTo(Numbers.whole(cell, 0, cell.length));
    }
  }

  private static long whole(String cell) {
    byte[] bytes = cell.getBytes(UTF_8);
    return Numbers.whole(bytes, 0, bytes.length);
  }

  private static long cents(String cell) {
    byte[] bytes = cell.getBytes(UTF_8);
    return Numbers.cents(bytes, 0, bytes.length);
  }
}
