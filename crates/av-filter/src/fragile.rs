//! Filters that crash on pictures of some sizes.
//!
//! A size is known only while the graph is configured, and some crash right then. So each gets a `crop` in front, which
//! passes whole pictures on but cannot be configured for such a size.

use crate::FilterSpec;
use av_util::{Code, Error, Result};

pub(crate) struct SizeRule {
    filter: &'static str,
    /// What the width and the height must be multiples of.
    step: (i32, i32),
    least: i32,
    needs: &'static str,
}

const RULES: &[SizeRule] = &[
    SizeRule { filter: "kerndeint", step: (1, 2), least: 1, needs: "an even height" },
    SizeRule { filter: "signature", step: (1, 1), least: 32, needs: "at least 32x32 pixels" },
    SizeRule { filter: "vidstabdetect", step: (2, 2), least: 1, needs: "an even width and height" },
    SizeRule { filter: "vidstabtransform", step: (2, 2), least: 1, needs: "an even width and height" },
];

impl SizeRule {
    pub fn of(filter: &str) -> Option<&'static Self> {
        RULES.iter().find(|rule| rule.filter == filter)
    }

    pub fn barrier(&self) -> FilterSpec {
        let Self { step: (across, down), least, .. } = self;
        let width = format!("if(mod(iw,{across})+mod(ih,{down})+lt(min(iw,ih),{least}),0,iw)");
        FilterSpec::new("crop").with("w", width).with("exact", 1)
    }

    /// A size of zero is one that is not known yet.
    pub fn check(&self, (width, height): (i32, i32)) -> Result<()> {
        if width == 0 || (width % self.step.0 == 0 && height % self.step.1 == 0 && width.min(height) >= self.least) {
            return Ok(());
        }
        let message = format!("Filter '{}' needs {}, but gets {width}x{height}", self.filter, self.needs);
        Err(Error::new(Code::Unsupported, message))
    }
}
