/**
 * What every subcommand shares: its streams, JSON, aligned tables, colour and progress. Not API.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.cli;

import org.jspecify.annotations.NullMarked;
