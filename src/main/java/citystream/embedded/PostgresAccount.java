package citystream.embedded;

import citystream.errors.FailedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Who runs Postgres. It refuses to run as root, yet must reach a home that only root can enter. */
enum PostgresAccount {
  /** An ordinary user. */
  SELF(),

  /** Root in a user namespace: no privileges and another user id, but the owner of root's files. */
  NAMESPACE("unshare", "--user"),

  /** For containers that forbid namespaces: user nobody, with leave to pass closed folders. */
  NOBODY(
      "setpriv",
      "--reuid=65534",
      "--regid=65534",
      "--clear-groups",
      "--securebits=+no_setuid_fixup",
      "--inh-caps=-all,+dac_override",
      "--ambient-caps=+dac_override");

  private static final int ROOT_ID = 0;
  private static final int NOBODY_ID = 65534;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> prefix;

  PostgresAccount(String... prefix) {
    this.prefix = List.of(prefix);
  }

  static PostgresAccount choose() {
    if (!System.getProperty("user.name").equals("root")) {
      return SELF;
    }
    for (PostgresAccount account : List.of(NAMESPACE, NOBODY)) {
      if (Processes.run(account.command(List.of("true"))).succeeded()) {
        return account;
      }
    }
    throw new FailedException(
        "Postgres does not run as root, and neither unshare nor setpriv works here;"
            + " run citystream as an ordinary user, or set PGHOST");
  }

  List<String> command(List<String> command) {
    List<String> all = new ArrayList<>(prefix);
    all.addAll(command);
    return all;
  }

  /** Postgres insists on owning its data, which an earlier start may have given to the other. */
  void own(Path tree) throws IOException {
    int owner = this == NOBODY ? NOBODY_ID : ROOT_ID;
    if (this != SELF && !Files.getAttribute(tree, "unix:uid").equals(owner)) {
      Processes.Outcome chown =
          Processes.run(List.of("chown", "-R", owner + ":" + owner, tree.toString()));
      if (!chown.succeeded()) {
        throw new IOException(chown.output());
      }
    }
  }
}
