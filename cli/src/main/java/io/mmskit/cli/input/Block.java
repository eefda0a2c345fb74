package io.mmskit.cli.input;

import io.mmskit.core.Bytes;
import java.util.List;

/**
 * Lines of octets that follow one another. They may be one PDU wrapped, a PDU to each line, or
 * both, so it takes the content to tell where each PDU ends.
 */
final class Block {
  /** No SMS is longer, and no cell broadcast. */
  private static final int LONGEST_SHORT_PDU = 1300;

  /** Bounds the work on a long list in which nothing decodes. */
  private static final int MOST_FALSE_STARTS = 8;

  /** One line's octets. A doubtful row may be a title that happens to read as hex or base64. */
  record Row(int line, Bytes octets, boolean doubtful) {}

  private final List<Row> rows;
  private final Layers layers;
  private final int[] offsets;
  private final Bytes joined;

  Block(List<Row> rows, Layers layers) {
    this.rows = rows;
    this.layers = layers;
    offsets = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      offsets[i + 1] = offsets[i] + rows.get(i).octets().size();
    }
    byte[] all = new byte[offsets[rows.size()]];
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).octets().copyTo(all, offsets[i]);
    }
    joined = Bytes.wrap(all);
  }

  void divide(Findings findings) {
    for (int first = 0, end; first < rows.size(); first = end) {
      end = first + 1 == rows.size() ? rows.size() : end(first);
      Row row = rows.get(first);
      if (end == first + 1 && row.doubtful()) {
        findings.doubtful(row.line(), row.octets());
      } else {
        findings.pdu(row.line(), span(first, end), List.of());
      }
    }
  }

  /** The row after the PDU that starts at {@code first}. */
  private int end(int first) {
    int stated = statedEnd(first);
    if (stated > 0) {
      return stated;
    }
    boolean mayEmbed = Signatures.isMmsWithBody(span(first, rows.size()));
    int firstFalseStart = 0;
    int falseStarts = 0;
    for (int row = first + 1; row < rows.size() && falseStarts < MOST_FALSE_STARTS; row++) {
      boolean marked = layers.isMarked(span(row, rows.size()));
      int itsEnd = marked || !maySplit(first, row) ? 0 : statedEnd(row);
      if ((!marked && itsEnd == 0) || Signatures.isPreamble(span(first, row))) {
        continue;
      }
      if (layers.decodes(span(first, row)) || (!mayEmbed && (marked || itsEnd == row + 1))) {
        return row;
      }
      firstFalseStart = falseStarts++ == 0 ? row : firstFalseStart;
    }
    if (layers.decodes(span(first, rows.size()))) {
      return rows.size();
    } else if (firstFalseStart > 0) {
      return firstFalseStart;
    }
    return layers.standsAlone(span(first, first + 1)) ? first + 1 : rows.size();
  }

  /** Deep within evenly wrapped lines it is not worth looking for an SMS. */
  private boolean maySplit(int first, int row) {
    return offsets[row] - offsets[first] <= LONGEST_SHORT_PDU
        || span(row - 1, row).size() != span(first, first + 1).size()
        || span(row, row + 1).size() > span(row - 1, row).size();
  }

  /** Where a PDU that gives its own length ends, or 0 if none starts at this row. */
  private int statedEnd(int first) {
    if (layers.isMarked(span(first, rows.size()))) {
      return 0;
    }
    int end = 0;
    List<Form> forms = Layers.SELF_DELIMITING;
    for (int row = first + 1; row <= rows.size(); row++) {
      if (offsets[row] - offsets[first] > LONGEST_SHORT_PDU) {
        break;
      }
      // Once a form fits, it may go on for optional fields or padding.
      List<Form> fitting = layers.exactlyFitting(span(first, row), forms, end > 0);
      if (!fitting.isEmpty()) {
        forms = fitting;
        end = row;
      } else if (end > 0) {
        break;
      }
    }
    return end;
  }

  private Bytes span(int first, int end) {
    return joined.slice(offsets[first], offsets[end]);
  }
}
