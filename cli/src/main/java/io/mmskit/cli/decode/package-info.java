/** {@code mms decode}: says what any PDU holds, through all its layers. */
@NullMarked
package io.mmskit.cli.decode;

import org.jspecify.annotations.NullMarked;
