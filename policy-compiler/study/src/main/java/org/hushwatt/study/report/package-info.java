/**
 * Self-contained HTML pages, with figures drawn as SVG: one scenario's, or the paper's. Internal:
 * no part of the API.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.report;

import org.jspecify.annotations.NullMarked;
