/** Binary XML (WAP-192), and the token tables of the documents that are pushed. Not API. */
@NullMarked
package io.mmskit.wap.wbxml;

import org.jspecify.annotations.NullMarked;
