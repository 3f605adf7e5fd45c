package citystream.feeds.taxi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import citystream.errors.RefusedException;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetOutflowTest {
  private final NetOutflow rule = new NetOutflow();

  @Test
  void aDifferenceOfExactlyLIsReportedAndOneLessIsNot() {
    assertThat(rule.holds(new long[] {9, 9, 25, 15}, BigDecimal.TEN)).isTrue();
    assertThat(rule.holds(new long[] {9, 9, 24, 15}, BigDecimal.TEN)).isFalse();
  }

  @Test
  void anInflowIsNotReported() {
    assertThat(rule.holds(new long[] {9, 9, 15, 25}, BigDecimal.ZERO)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1000", "1E3", "7.0"})
  void wholeNumbersAreAllowed(String threshold) {
    assertThatCode(() -> rule.checkThreshold(new BigDecimal(threshold))).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "0.5", "1E999999"})
  void otherThresholdsAreRefused(String threshold) {
    assertThatThrownBy(() -> rule.checkThreshold(new BigDecimal(threshold)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("whole number");
  }
}
