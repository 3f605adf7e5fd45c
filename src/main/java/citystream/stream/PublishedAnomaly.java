package citystream.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Arrays;
import java.util.Comparator;

/** A record of the anomaly topic. One that is not JSON is kept, and has no members. */
public record PublishedAnomaly(String text, JsonNode members) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static PublishedAnomaly of(String text) {
    try {
      return new PublishedAnomaly(text, JSON.readTree(text));
    } catch (JsonProcessingException notJson) {
      return new PublishedAnomaly(text, MissingNode.getInstance());
    }
  }

  public String start() {
    return members.path("anomaly_window").path("start").asText();
  }

  public String end() {
    return members.path("anomaly_window").path("end").asText();
  }

  /** By window start, then by area: a number by its value, a text by code point. */
  static Comparator<PublishedAnomaly> order(String area) {
    return Comparator.comparing(PublishedAnomaly::start)
        .thenComparingLong(anomaly -> anomaly.members.path(area).longValue())
        .thenComparing(
            anomaly -> anomaly.members.path(area).asText().getBytes(UTF_8),
            Arrays::compareUnsigned);
  }
}
