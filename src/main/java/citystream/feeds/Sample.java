package citystream.feeds;

import java.nio.file.Path;

/** Made-up data on disk, and the made-up lookup table that goes with it. */
public record Sample(Path events, Path lookup) {}
