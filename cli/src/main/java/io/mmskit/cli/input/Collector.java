package io.mmskit.cli.input;

import io.mmskit.core.Bytes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Takes the wrappings off one input, and gives each PDU in it a form. */
final class Collector implements Findings {
  private record Remark(int line, String text) {}

  private record Doubt(int line, Bytes octets) {}

  private final Layers layers;
  private final Set<Bytes> seen = new HashSet<>();
  private final List<Pdu> pdus = new ArrayList<>();
  private final List<Remark> problems = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();
  private final List<Remark> notes = new ArrayList<>();

  private Collector(Layers layers) {
    this.layers = layers;
  }

  static Input collect(String name, Bytes content, Layers layers) {
    Collector collector = new Collector(layers);
    try {
      collector.unwrap(HttpMessage.body(content, layers.limits().maxPduSize()).orElse(content));
    } catch (UnreadableException e) {
      collector.problem(0, e.reason());
    }
    return collector.toInput(name);
  }

  private void unwrap(Bytes content) throws UnreadableException {
    Optional<List<String>> text = TextFile.lines(content);
    if (text.isPresent() && Transcript.isOne(text.get())) {
      Transcript.read(text.get(), this);
    } else if (text.isPresent()) {
      Listing.read(text.get(), layers, this);
    }
    if (!pdus.isEmpty() || !problems.isEmpty()) {
      return;
    }
    // A broadcast page, or an SMS in UCS-2, can pass for text.
    boolean isPage = content.size() == Fit.PAGE_SIZE && layers.standsAlone(content);
    if (!content.isEmpty() && (text.isEmpty() || isPage || layers.fits(content, Fit.ODD))) {
      pdu(0, content, List.of());
    } else if (doubts.isEmpty()) {
      throw new UnreadableException(whyNoPdu(text.orElse(List.of())));
    } else {
      Doubt only = doubts.remove(doubts.size() - 1);
      pdu(only.line(), only.octets(), List.of());
    }
  }

  private static String whyNoPdu(List<String> lines) {
    String first = lines.stream().filter(line -> !line.isEmpty()).findFirst().orElse("");
    String start = first.toLowerCase(Locale.ROOT);
    if (first.isEmpty()) {
      return "empty";
    } else if (start.startsWith("<html") || start.startsWith("<!doctype html")) {
      return "not a PDU but an HTML page, such as a proxy sends when it refuses";
    }
    String excerpt = first.length() > 40 ? first.substring(0, 40) + "..." : first;
    return "not a PDU, and no hex, base64 or modem output in this text: '" + excerpt + "'";
  }

  @Override
  public void doubtful(int line, Bytes octets) {
    if (layers.fits(octets, Fit.LOOSE) || layers.isMarked(octets)) {
      pdu(line, octets, List.of());
    } else {
      doubts.add(new Doubt(line, octets));
    }
  }

  @Override
  public void problem(int line, String reason) {
    problems.add(new Remark(line, reason));
  }

  @Override
  public void pdu(int line, Bytes found, List<Form> forms) {
    try {
      // A dump of a capture may hold a whole HTTP response.
      Bytes octets =
          line == 0 ? found : HttpMessage.body(found, layers.limits().maxPduSize()).orElse(found);
      if (seen.add(octets)) {
        Form form =
            continuesBroadcast(octets)
                ? Form.CBS
                : layers.identify(octets, forms, note -> notes.add(new Remark(line, note)));
        pdus.add(new Pdu(form, octets, line));
      }
    } catch (UnreadableException e) {
      problem(line, e.reason());
    }
  }

  /** A last page may be short, and is then known only by the serial number and the channel. */
  private boolean continuesBroadcast(Bytes octets) {
    Pdu last = pdus.isEmpty() ? null : pdus.get(pdus.size() - 1);
    return last != null
        && last.form() == Form.CBS
        && Math.min(last.octets().size(), octets.size()) > 4
        && last.octets().slice(0, 4).equals(octets.slice(0, 4));
  }

  private Input toInput(String name) {
    doubts.forEach(doubt -> notes.add(new Remark(doubt.line(), "passed over, as it is no PDU")));
    if (pdus.size() + problems.size() == 1) {
      problems.replaceAll(problem -> problem.line() == 1 ? new Remark(0, problem.text()) : problem);
      pdus.replaceAll(pdu -> new Pdu(pdu.form(), pdu.octets(), 0));
    }
    return new Input(name, pdus, located(problems), located(notes));
  }

  private static List<String> located(List<Remark> remarks) {
    return remarks.stream().map(remark -> Input.locate(remark.line(), remark.text())).toList();
  }
}
