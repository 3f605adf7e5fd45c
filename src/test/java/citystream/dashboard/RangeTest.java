package citystream.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import citystream.errors.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangeTest {
  @Test
  void aDateStandsForItsWholeDay() {
    Range range = Range.parse("2024-02-29", "2024-02-29");
    assertThat(range.first()).isEqualTo("2024-02-29T00:00:00");
    assertThat(range.last()).isEqualTo("2024-02-29T23:59:59");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-06-02T13:00",
        "2025-06-02 13:00:00",
        "2025-06-02T13:00:00.000Z",
        "2025-06-02T13:00:00-05:00",
        "2025-06-02T13:00:00 02:00"
      })
  void aTimeIsTakenAsWritten(String text) {
    assertThat(Range.parse("", text).last()).isEqualTo("2025-06-02T13:00:00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yesterday", "2025-02-29", "2025-6-2", "2025-06-02T24:30", "1748822400"})
  void anythingElseIsRefusedByName(String text) {
    assertThatThrownBy(() -> Range.parse("", text))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("to must be a date")
        .hasMessageContaining(text);
  }

  @Test
  void onlyOpenEndsAreFilledAndNeverBackwards() {
    Range june = Range.parse("2025-06-01", "2025-06-30");
    assertThat(Range.parse("", "").orElse(june)).isEqualTo(june);
    assertThat(Range.parse("2025-06-10", "").orElse(june))
        .isEqualTo(Range.parse("2025-06-10", "2025-06-30"));
    assertThat(Range.parse("2088-01-01", "").orElse(june)).isEqualTo(Range.parse("2088-01-01", ""));
  }
}
