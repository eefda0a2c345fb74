package io.mmskit.cli.mock;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes verdicts in the XML that CI servers read. */
final class JunitReport {
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private JunitReport() {}

  static void write(List<Verdict> verdicts, Duration time, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "mms conformance");
      xml.writeAttribute("tests", String.valueOf(verdicts.size()));
      xml.writeAttribute("failures", String.valueOf(Verdict.count(verdicts, "fail")));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", String.valueOf(Verdict.count(verdicts, "skip")));
      xml.writeAttribute("time", seconds(time));
      for (Verdict verdict : verdicts) {
        xml.writeCharacters("\n  ");
        writeCase(xml, verdict);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.writeCharacters("\n");
      xml.close();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private static void writeCase(XMLStreamWriter xml, Verdict verdict) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("name", verdict.scenario().name());
    xml.writeAttribute("classname", "conformance." + verdict.scenario().rule().id());
    xml.writeAttribute("time", seconds(verdict.time()));
    if (verdict.failed()) {
      xml.writeStartElement("failure");
      xml.writeAttribute("type", verdict.rule().id());
      xml.writeAttribute("message", legal(verdict.findings().get(0).toString()));
      xml.writeCharacters(
          legal(
              verdict.findings().stream()
                  .map(finding -> finding + "\n  " + finding.rule().description())
                  .collect(Collectors.joining("\n"))));
      xml.writeEndElement();
      xml.writeStartElement("system-out");
      xml.writeCharacters(legal(verdict.output()));
      xml.writeEndElement();
    } else if (verdict.skipped().isPresent()) {
      xml.writeEmptyElement("skipped");
      xml.writeAttribute("message", verdict.skipped().get());
    }
    xml.writeEndElement();
  }

  private static String legal(String text) {
    return NOT_IN_XML.matcher(text).replaceAll("\uFFFD");
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.3f", time.toMillis() / 1000.0);
  }
}
