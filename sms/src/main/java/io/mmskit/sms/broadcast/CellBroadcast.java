package io.mmskit.sms.broadcast;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.Warning;
import io.mmskit.sms.gsm.Encoding;
import io.mmskit.sms.internal.Digest;
import io.mmskit.sms.internal.Pieces;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** A cell broadcast message, joined from its pages or from those that came. */
public final class CellBroadcast {
  private final Pieces<BroadcastPage> pages;
  private final BroadcastPage first;

  private CellBroadcast(Pieces<BroadcastPage> pages) {
    this.pages = pages;
    this.first = pages.list().get(0);
  }

  /**
   * Joins the pages of one message, in any order and complete or not. Of two with one index the
   * earlier counts.
   *
   * @throws IllegalArgumentException if there are none, or their keys differ
   */
  public static CellBroadcast join(Collection<BroadcastPage> pages) {
    return new CellBroadcast(
        new Pieces<>(
            pages, BroadcastPage::key, BroadcastPage::index, page -> page.content().data()));
  }

  /** Reads the UMTS form from a copy of the array. */
  public static CellBroadcast parseUmts(byte[] message) throws DecodeException {
    return parseUmts(Bytes.copyOf(message), DecodeOptions.DEFAULT);
  }

  /** Reads the UMTS form (TS 23.041, 9.4.2), which holds all its pages. */
  public static CellBroadcast parseUmts(Bytes message, DecodeOptions options)
      throws DecodeException {
    return join(BroadcastPage.parseUmts(message, options));
  }

  /** The channel. */
  public int messageId() {
    return first.messageId();
  }

  /** Geographical scope in the top 2 bits, then 10 of message code and 4 of update number. */
  public int serialNumber() {
    return first.serialNumber();
  }

  /** The data coding scheme's octet. */
  public int dataCoding() {
    return first.coding();
  }

  public Encoding encoding() {
    return first.content().data().encoding();
  }

  /** The kind of public warning, if it is one. */
  public Optional<AlertType> alertType() {
    return AlertType.of(messageId());
  }

  /** Whether this is the ETWS notification that goes ahead of the text, and has none itself. */
  public boolean isPrimaryNotification() {
    return first.warningType() >= 0;
  }

  /** Whether an ETWS message asks for the alarm to sound. */
  public boolean isEmergencyUserAlert() {
    return etwsFlag(0x0100, 0x2000);
  }

  /** Whether an ETWS message asks to be shown at once. */
  public boolean isPopup() {
    return etwsFlag(0x0080, 0x1000);
  }

  /** An ISO 639 code, from the coding scheme or the start of the text. */
  public Optional<String> language() {
    return Optional.ofNullable(first.content().language());
  }

  /** The text that is there, without padding; empty for 8-bit data. */
  public Optional<String> text() {
    return pages.text();
  }

  /** The 8-bit data that is there; empty for text. */
  public Optional<Bytes> data() {
    return isPrimaryNotification() ? Optional.empty() : pages.data();
  }

  /** By index; never empty. */
  public List<BroadcastPage> pages() {
    return pages.list();
  }

  /** The number of pages in the whole message. */
  public int total() {
    return first.total();
  }

  public boolean isComplete() {
    return pages().size() == total();
  }

  /** The indexes, from 1, of the pages that are absent. */
  public List<Integer> missing() {
    return pages.missing(total());
  }

  /** 32 hex digits that are equal when the network repeats the message, as it does for hours. */
  public String fingerprint() {
    return Digest.of(pages().stream().map(BroadcastPage::fingerprint).toArray());
  }

  /** Those of all pages; each offset counts within its own page. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    pages().forEach(page -> warnings.addAll(page.warnings()));
    return List.copyOf(warnings);
  }

  private boolean etwsFlag(int inWarningType, int inSerialNumber) {
    return isPrimaryNotification()
        ? (first.warningType() & inWarningType) != 0
        : alertType().map(AlertType::isEtws).orElse(false)
            && (serialNumber() & inSerialNumber) != 0;
  }

  @Override
  public String toString() {
    return "broadcast " + serialNumber() + " on channel " + messageId();
  }
}
