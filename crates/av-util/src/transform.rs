use crate::Result;

/// Anything that takes items and gives others, perhaps more, fewer or later: a codec, a resampler, a parser.
pub trait Transform {
    type Input;
    type Output;

    /// `None` ends the stream. Take all outputs before sending again.
    fn send(&mut self, input: Option<Self::Input>) -> Result<()>;

    /// `None` means that more input is needed, or that the stream is over.
    fn receive(&mut self) -> Result<Option<Self::Output>>;
}
