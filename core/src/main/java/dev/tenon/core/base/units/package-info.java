/** Exact amounts with engineering units. The units library is loaded by the first unit that is read, not before. */
package dev.tenon.core.base.units;
