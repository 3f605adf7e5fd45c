package citystream.settings;

import java.util.HashMap;
import java.util.Map;

/**
 * How to reach Kafka.
 *
 * @param properties TLS and SASL properties for every client; they may hold passwords
 */
public record KafkaSettings(String bootstrapServers, Map<String, String> properties) {
  public KafkaSettings {
    properties = Map.copyOf(properties);
  }

  /** A new map with what every client needs, for the caller to add to. */
  public Map<String, Object> clientProperties() {
    Map<String, Object> all = new HashMap<>(properties);
    all.put("bootstrap.servers", bootstrapServers);
    return all;
  }

  @Override
  public String toString() {
    return "Kafka at " + bootstrapServers;
  }
}
