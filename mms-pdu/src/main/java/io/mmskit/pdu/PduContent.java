package io.mmskit.pdu;

import io.mmskit.core.Warning;
import java.util.List;

/** What the parser or a builder hands to a PDU. The lists are immutable. */
record PduContent(Headers headers, List<Part> parts, List<Warning> warnings) {}
