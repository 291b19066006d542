//! Source files, and the build-script interface.
