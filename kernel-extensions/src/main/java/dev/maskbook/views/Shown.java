package dev.maskbook.views;

import dev.maskbook.formats.svg.Svg;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/**
 * One output of a cell, in several media types, from which the front end picks the best that it may
 * show.
 */
public record Shown(Map<String, String> data) {
  /** An SVG larger than this would slow the page down, so only its PNG is sent. */
  private static final int LARGEST_SVG = 1_500_000;

  public static Shown html(String html, String text) {
    return new Shown(Map.of("text/html", html, "text/plain", text));
  }

  /** Preformatted text. */
  public static Shown text(String text) {
    return new Shown(Map.of("text/plain", text));
  }

  /** A picture, with a PNG for untrusted notebooks and for viewers that hide SVG. */
  public static Shown picture(Svg.Picture picture, String description) {
    boolean large = picture.markup().length() > LARGEST_SVG;
    Map<String, String> data =
        new HashMap<>(
            Map.of(
                "text/plain",
                description,
                "image/png",
                Base64.getEncoder().encodeToString(Png.of(picture, large ? 2 : 1))));
    if (!large) {
      data.put("image/svg+xml", picture.markup());
    }
    return new Shown(Map.copyOf(data));
  }

  @Override
  public String toString() {
    return data.getOrDefault("text/plain", "");
  }
}
