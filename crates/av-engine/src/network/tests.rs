use super::*;
use std::thread;

const SMALL: Capacity = Capacity { items: 2, bytes: 1 << 20, most_bytes: 1 << 20 };
const FIXED: Capacity = Capacity { most_bytes: 0, ..SMALL };

/// One producer that writes `count` ticks to its first queue before one to its second.
fn badly_interleaved(capacity: Capacity, count: i64) -> (thread::JoinHandle<Result<()>>, Receiver, Receiver) {
    let network = Network::default();
    let (producer, consumer) = (network.add_stage(), network.add_stage());
    let (mut first, early) = network.connect(producer, consumer, capacity);
    let (mut second, late) = network.connect(producer, consumer, capacity);
    let thread = thread::spawn(move || {
        (0..count).try_for_each(|time| first.send(Message::Tick(time)))?;
        second.send(Message::Tick(0))
    });
    (thread, early, late)
}

fn times(receiver: &mut Receiver) -> Vec<i64> {
    std::iter::from_fn(|| receiver.receive().unwrap()?.time()).collect()
}

#[test]
fn a_queue_grows_rather_than_deadlock() {
    let (producer, mut early, mut late) = badly_interleaved(SMALL, 1000);
    assert_eq!(times(&mut late), [0]);
    assert_eq!(times(&mut early), (0..1000).collect::<Vec<_>>());
    producer.join().unwrap().unwrap();
}

#[test]
fn growth_has_a_limit() {
    let (producer, early, mut late) = badly_interleaved(SMALL, 100_000);
    let received = late.receive().map(drop);
    drop((early, late));
    // Whichever stage blocked last gets the error.
    assert_eq!(received.and(producer.join().unwrap()).unwrap_err().code, Code::Limit);
}

#[test]
fn a_merger_passes_over_a_stream_that_it_cannot_wait_for() {
    let (producer, early, late) = badly_interleaved(FIXED, 1000);
    let mut merger = Merger::new([(early, 0), (late, 0)], Patience::Backlog(0));
    let mut counts = [0, 0];
    while let Some(merged) = merger.next().unwrap() {
        if let Merged::Message { lane, .. } = merged {
            counts[lane] += 1;
        }
    }
    assert_eq!(counts, [1000, 1]);
    producer.join().unwrap().unwrap();
}

#[test]
fn a_merger_orders_separate_producers_by_time() {
    let network = Network::default();
    let consumer = network.add_stage();
    let receivers = [0, 1].map(|offset| {
        let (mut sender, receiver) = network.connect(network.add_stage(), consumer, FIXED);
        thread::spawn(move || (0..500).try_for_each(|step| sender.send(Message::Tick(step * 2 + offset))));
        (receiver, 0)
    });
    let mut merger = Merger::new(receivers, Patience::Backlog(0));
    let merged = std::iter::from_fn(|| merger.next().unwrap());
    let times = merged.filter_map(|merged| if let Merged::Message { time, .. } = merged { Some(time) } else { None });
    assert_eq!(times.collect::<Vec<_>>(), (0..1000).collect::<Vec<_>>());
}

#[test]
fn closing_frees_a_blocked_producer() {
    let (producer, early, late) = badly_interleaved(FIXED, 1000);
    drop((early, late));
    producer.join().unwrap().unwrap();
}

#[test]
fn aborting_frees_a_blocked_consumer() {
    let network = Network::default();
    let (_sender, mut receiver) = network.connect(network.add_stage(), network.add_stage(), FIXED);
    let consumer = thread::spawn(move || receiver.receive().map(drop));
    network.abort();
    assert_eq!(consumer.join().unwrap().unwrap_err().code, Code::Aborted);
}

/// A test that waited this out would never end.
const FOR_EVER: Duration = Duration::from_secs(1 << 20);

#[test]
fn gathering_holds_up_no_producer() {
    let (producer, mut early, mut late) = badly_interleaved(SMALL, 1000);
    [&mut early, &mut late].into_iter().for_each(|receiver| receiver.gather_for(FOR_EVER));
    assert_eq!(times(&mut late), [0]);
    assert_eq!(times(&mut early), (0..1000).collect::<Vec<_>>());
    producer.join().unwrap().unwrap();
}

#[test]
fn gathering_ends_with_its_time_or_an_abort() {
    let network = Network::default();
    let (mut sender, mut receiver) = network.connect(network.add_stage(), network.add_stage(), Capacity::TO_WRITER);
    receiver.gather_for(Duration::from_millis(50));
    let consumer = thread::spawn(move || (receiver.receive().unwrap().and_then(|message| message.time()), receiver));
    thread::sleep(Duration::from_millis(10));
    sender.send(Message::Tick(7)).unwrap();
    let (time, mut receiver) = consumer.join().unwrap();
    assert_eq!(time, Some(7));

    receiver.gather_for(FOR_EVER);
    let consumer = thread::spawn(move || receiver.receive().map(drop));
    thread::sleep(Duration::from_millis(10));
    network.abort();
    assert_eq!(consumer.join().unwrap().unwrap_err().code, Code::Aborted);
}
