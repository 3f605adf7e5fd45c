package citystream.topics;

import citystream.errors.RefusedException;
import java.util.List;

/** The topics of one feed. */
public record TopicNames(String input, String anomalies) {
  private static final String EARLY_SUFFIX = "-early";

  public TopicNames {
    for (String name : List.of(input, anomalies)) {
      if (!name.matches("[A-Za-z0-9._-]{1,243}") || name.matches("\\.\\.?")) {
        throw new RefusedException(
            "'" + name + "' cannot name a topic: use letters, digits, '.', '_' and '-'");
      }
    }
    // A reset empties the anomaly topics, which must never be the input.
    if (input.equals(anomalies) || input.equals(anomalies + EARLY_SUFFIX)) {
      throw new RefusedException("the input and the anomalies cannot share the topic " + input);
    }
  }

  public String early() {
    return anomalies + EARLY_SUFFIX;
  }

  public List<String> outputs() {
    return List.of(anomalies, early());
  }

  public List<String> all() {
    return List.of(input, anomalies, early());
  }
}
