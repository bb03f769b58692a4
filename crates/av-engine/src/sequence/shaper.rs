use av_filter::{Demand, Graph, GraphSettings, Pulled, Sink, Source, upright_filters};
use av_util::{Frame, Rational, Result};

/// More than any filter delays its frames by.
const MOST_FLUSH_STEPS: usize = 256;

/// Runs a part's own filters, which bring its pictures to the form of the other parts'.
pub struct Shaper {
    settings: GraphSettings,
    frame_rate: Option<Rational>,
    graph: Option<Graph>,
}

impl Shaper {
    pub fn new(text: &str, frame_rate: Option<Rational>) -> Self {
        Self { settings: GraphSettings { text: text.into(), ..GraphSettings::default() }, frame_rate, graph: None }
    }

    /// Appends the pictures that are ready.
    pub fn push(&mut self, frame: Frame, ready: &mut Vec<Frame>) -> Result<()> {
        if self.graph.as_ref().is_some_and(|graph| !graph.accepts(0, &frame)) {
            self.finish(ready)?;
        }
        let graph = match &mut self.graph {
            Some(graph) => graph,
            None => {
                let filters = frame.display_matrix().map(upright_filters).unwrap_or_default();
                let source = Source { frame: &frame, frame_rate: self.frame_rate, filters };
                self.graph.insert(Graph::build(&self.settings, &[source], &[Sink { filters: Vec::new() }])?)
            }
        };
        graph.push(0, frame)?;
        drain(graph, ready)
    }

    pub fn finish(&mut self, ready: &mut Vec<Frame>) -> Result<()> {
        let Some(mut graph) = self.graph.take() else { return Ok(()) };
        graph.close(0, None)?;
        for _ in 0..MOST_FLUSH_STEPS {
            let demand = graph.request()?;
            drain(&mut graph, ready)?;
            if matches!(demand, Demand::Ended) {
                break;
            }
        }
        Ok(())
    }
}

fn drain(graph: &mut Graph, ready: &mut Vec<Frame>) -> Result<()> {
    while let Pulled::Frame(mut frame) = graph.pull(0)? {
        frame.set_display_matrix(None)?;
        ready.push(frame);
    }
    Ok(())
}
