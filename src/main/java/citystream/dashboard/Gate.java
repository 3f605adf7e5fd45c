package citystream.dashboard;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import citystream.errors.Causes;
import citystream.errors.FailedException;
import citystream.errors.RefusedException;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What holds for every request: who may ask, what an error looks like, and the headers. */
final class Gate implements HttpHandler {
  private static final Map<String, String> HEADERS =
      Map.of(
          "Allow", "GET, HEAD",
          "Cache-Control", "no-store",
          "Content-Security-Policy",
              "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
                  + " connect-src 'self'; base-uri 'none'; form-action 'none';"
                  + " frame-ancestors 'none'",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Referrer-Policy", "no-referrer",
          "X-Content-Type-Options", "nosniff");
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("(?i)localhost|127(\\.[0-9]{1,3}){3}|\\[[0:]+1]");
  private static final int NO_BODY = -1;

  private final InetSocketAddress address;
  private final Routes routes;

  Gate(InetSocketAddress address, Routes routes) {
    this.address = address;
    this.routes = routes;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = replyTo(exchange);
      Headers headers = exchange.getResponseHeaders();
      HEADERS.forEach(headers::set);
      reply.headers.forEach(headers::set);
      if (exchange.getRequestMethod().equals("HEAD")) {
        headers.set("Content-Length", Integer.toString(reply.body.length));
        exchange.sendResponseHeaders(reply.status, NO_BODY);
      } else {
        exchange.sendResponseHeaders(reply.status, reply.body.length);
        exchange.getResponseBody().write(reply.body);
      }
    }
  }

  private Reply replyTo(HttpExchange exchange) {
    if (!answersTo(exchange.getRequestHeaders().getFirst("Host"))) {
      return Reply.error(HTTP_FORBIDDEN, "open this page as localhost or 127.0.0.1");
    }
    if (!exchange.getRequestMethod().matches("GET|HEAD")) {
      return Reply.error(HTTP_BAD_METHOD, "the dashboard is read-only: use GET or HEAD");
    }
    try {
      return routes.replyTo(exchange.getRequestURI());
    } catch (RefusedException wrongCall) {
      return Reply.error(HTTP_BAD_REQUEST, String.valueOf(wrongCall.getMessage()));
    } catch (FailedException postgres) {
      return Reply.error(HTTP_UNAVAILABLE, String.valueOf(postgres.getMessage()));
    } catch (RuntimeException error) {
      return Reply.error(HTTP_INTERNAL_ERROR, Causes.rootMessage(error));
    }
  }

  // Any web site can point its own name at 127.0.0.1, and a browser would then let it read this
  // one. The port is not compared, so that a tunnel may change it.
  private boolean answersTo(@Nullable String hostHeader) {
    if (hostHeader == null || !address.getAddress().isLoopbackAddress()) {
      return true;
    }
    String name = hostHeader.strip().replaceFirst(":[0-9]*$", "");
    return LOOPBACK_NAME.matcher(name).matches() || name.equalsIgnoreCase(address.getHostString());
  }
}
