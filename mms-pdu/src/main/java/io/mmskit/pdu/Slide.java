package io.mmskit.pdu;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parts that a {@link Presentation} shows together. Immutable. */
public final class Slide {
  /** The places on a slide, each with its SMIL element and region. */
  enum Slot {
    PICTURE("img", "Image"),
    VIDEO("video", "Image"),
    TEXT("text", "Text"),
    AUDIO("audio", "");

    final String element;
    final String region;

    Slot(String element, String region) {
      this.element = element;
      this.region = region;
    }

    static @Nullable Slot suiting(Part part) {
      String type = part.contentType().mediaType();
      return switch (type.substring(0, type.indexOf('/'))) {
        case "image" -> PICTURE;
        case "video" -> VIDEO;
        case "audio" -> AUDIO;
        default -> type.equals("text/plain") ? TEXT : null;
      };
    }
  }

  private final Map<Slot, Part> slots = new EnumMap<>(Slot.class);
  private final @Nullable Duration duration;

  Slide(Map<Slot, Part> slots, @Nullable Duration duration) {
    this.slots.putAll(slots);
    this.duration = duration;
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<Part> text() {
    return Optional.ofNullable(slots.get(Slot.TEXT));
  }

  public Optional<Part> picture() {
    return Optional.ofNullable(slots.get(Slot.PICTURE));
  }

  public Optional<Part> audio() {
    return Optional.ofNullable(slots.get(Slot.AUDIO));
  }

  public Optional<Part> video() {
    return Optional.ofNullable(slots.get(Slot.VIDEO));
  }

  /** How long it shows; empty if that is left to the player. */
  public Optional<Duration> duration() {
    return Optional.ofNullable(duration);
  }

  /** Picture, video, text and audio, as far as they are present. */
  public List<Part> parts() {
    return Collections.unmodifiableList(new ArrayList<>(slots.values()));
  }

  Map<Slot, Part> slots() {
    return slots;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slide that
        && slots.equals(that.slots)
        && Objects.equals(duration, that.duration);
  }

  @Override
  public int hashCode() {
    return Objects.hash(slots, duration);
  }

  @Override
  public String toString() {
    return "Slide" + slots + (duration == null ? "" : " for " + duration);
  }

  /** Handsets expect no picture or audio beside a video. */
  public static final class Builder {
    private final Map<Slot, Part> slots = new EnumMap<>(Slot.class);
    private @Nullable Duration duration;

    private Builder() {}

    public Builder text(Part part) {
      return put(Slot.TEXT, part);
    }

    public Builder picture(Part part) {
      return put(Slot.PICTURE, part);
    }

    public Builder audio(Part part) {
      return put(Slot.AUDIO, part);
    }

    public Builder video(Part part) {
      return put(Slot.VIDEO, part);
    }

    public Builder duration(Duration duration) {
      if (duration.isNegative()) {
        throw new IllegalArgumentException("a duration cannot be negative: " + duration);
      }
      this.duration = duration;
      return this;
    }

    public Slide build() {
      return new Slide(slots, duration);
    }

    private Builder put(Slot slot, Part part) {
      slots.put(slot, Objects.requireNonNull(part));
      return this;
    }
  }
}
