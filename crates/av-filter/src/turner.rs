use crate::{Graph, GraphSettings, Pulled, Sink, Source, upright_filters};
use av_util::{Code, Error, Frame, Result};

/// Turns pictures as their display matrix says, one at a time, and removes the matrix so that nothing turns twice.
#[derive(Default)]
pub struct Turner {
    graph: Option<Graph>,
}

impl Turner {
    pub fn upright(&mut self, mut frame: Frame) -> Result<Frame> {
        let Some(matrix) = frame.display_matrix() else { return Ok(frame) };
        let filters = upright_filters(matrix);
        if !filters.is_empty() {
            let (pts, duration, time_base) = (frame.pts(), frame.duration(), frame.time_base());
            let graph = match self.graph.take().filter(|graph| graph.accepts(0, &frame)) {
                Some(graph) => graph,
                None => {
                    let settings = GraphSettings { text: "null".into(), ..GraphSettings::default() };
                    Graph::build(&settings, &[Source { frame: &frame, frame_rate: None, filters }], &[Sink::default()])?
                }
            };
            let graph = self.graph.insert(graph);
            graph.push(0, frame)?;
            let Pulled::Frame(turned) = graph.pull(0)? else {
                return Err(Error::new(Code::Internal, "Turning a picture gave none"));
            };
            frame = turned;
            frame.set_pts(pts);
            frame.set_duration(duration);
            frame.set_time_base(time_base);
        }
        frame.set_display_matrix(None)?;
        Ok(frame)
    }
}
