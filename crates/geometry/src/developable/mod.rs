//! Developable surfaces: plates that bend without stretching, after Konesky's thesis.
