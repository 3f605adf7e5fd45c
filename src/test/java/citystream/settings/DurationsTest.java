package citystream.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({
    "0,0s",
    "90,90s",
    "120s,2m",
    "5 minutes,5m",
    "36H,36h",
    "1 day,1d",
    "PT48H,2d",
    "P1DT1M,1441m"
  })
  void readsAndWritesALengthOfTime(String typed, String written) {
    assertThat(Durations.parse(typed).map(Durations::format)).contains(written);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-1h", "1.5h", "soon", "3 weeks", "P", "PT", "P1DT", "99999999999999999999d"})
  void refusesAnythingElse(String typed) {
    assertThat(Durations.parse(typed)).isEmpty();
  }
}
