package citystream.dashboard;

import static citystream.testing.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import citystream.testing.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A command that serves the page, and requests to it. */
final class Served implements AutoCloseable {
  private static final Pattern URL = Pattern.compile("http://\\S+/");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Cli.Running command;
  final String url;

  Served(Cli.Running command) {
    this.command = command;
    await("the address").until(() -> command.hasEnded() || URL.matcher(command.out()).find());
    url =
        URL.matcher(command.out())
            .results()
            .map(MatchResult::group)
            .findFirst()
            .orElseThrow(() -> new AssertionError(command.err()));
  }

  static Served by(Cli cli) {
    return new Served(cli.start("dashboard", "--port", "0"));
  }

  int port() {
    return URI.create(url).getPort();
  }

  HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  String text(String path) throws IOException, InterruptedException {
    HttpResponse<String> response = send("GET", path);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  JsonNode json(String path) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(text(path));
  }

  @Override
  public void close() {
    command.close();
  }
}
