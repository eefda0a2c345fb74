/** Shows a multimedia message, and saves it as parts, PDU, e-mail or web page. */
@NullMarked
package io.mmskit.cli.output;

import org.jspecify.annotations.NullMarked;
