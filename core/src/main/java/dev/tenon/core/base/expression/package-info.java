/**
 * The three-valued language of constraints, derived attributes and queries. It reaches objects only through {@link
 * dev.tenon.core.expression.Subject}.
 */
package dev.tenon.core.base.expression;
