//! Finds stages that wait for each other, and frees one of them.

use super::state::{Patience, StageId, State, Wait};
use av_util::{Code, Error, Result};

/// Called as `stage` blocks. A deadlock can only form then, and always includes that stage.
pub fn prevent(state: &mut State, stage: StageId) -> Result<()> {
    let Some(stuck) = stuck_with(state, stage) else { return Ok(()) };
    let waits = || stuck.iter().map(|&stage| (stage, state.stages[stage].wait));
    let senders = || {
        waits().filter_map(|(stage, wait)| match wait {
            Wait::Sending(queue) => Some((stage, queue, &state.queues[queue])),
            _ => None,
        })
    };
    let with_room = senders().find(|(_, _, queue)| queue.has_room()).map(|(stage, ..)| stage);
    let cheapest_to_grow = senders()
        .filter(|(_, _, queue)| queue.bytes < queue.capacity.most_bytes)
        .min_by_key(|(_, _, queue)| queue.bytes)
        .map(|(stage, id, queue)| (stage, id, queue.bytes));
    let out_of_patience = waits()
        .filter_map(|(stage, wait)| match wait {
            Wait::Receiving(_, Patience::Backlog(limit)) => Some((limit, stage)),
            _ => None,
        })
        .min()
        .filter(|(limit, _)| cheapest_to_grow.is_none_or(|(.., bytes)| bytes >= *limit));

    match (with_room, out_of_patience, cheapest_to_grow) {
        (Some(stage), ..) => state.wake(stage, Wait::Running),
        (_, Some((_, stage)), _) => state.wake(stage, Wait::GaveUp),
        (_, _, Some((stage, queue, _))) => {
            state.queues[queue].grow();
            state.wake(stage, Wait::Running);
        }
        _ => {
            let message =
                "Too many packets are waiting for another stream, which starts too late or is too badly interleaved";
            return Err(Error::new(Code::Limit, message));
        }
    }
    Ok(())
}

/// The stages that `first` waits for, directly or not, if all of them are blocked.
fn stuck_with(state: &State, first: StageId) -> Option<Vec<StageId>> {
    let mut stuck = vec![first];
    let mut visited = 0;
    while let Some(&stage) = stuck.get(visited) {
        visited += 1;
        let mut add = |other| {
            if !stuck.contains(&other) {
                stuck.push(other);
            }
        };
        match state.stages[stage].wait {
            Wait::Running | Wait::GaveUp | Wait::Gathering => return None,
            Wait::Sending(queue) => add(state.queues[queue].consumer),
            Wait::Receiving(queue, _) => add(state.queues[queue].producer),
            Wait::ReceivingAny => state.queues_into(stage).for_each(|queue| add(queue.producer)),
        }
    }
    Some(stuck)
}
