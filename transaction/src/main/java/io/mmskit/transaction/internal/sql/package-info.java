/** The SQL store, on H2 and on PostgreSQL. The one part of the engine that Android cannot run. */
@NullMarked
package io.mmskit.transaction.internal.sql;

import org.jspecify.annotations.NullMarked;
