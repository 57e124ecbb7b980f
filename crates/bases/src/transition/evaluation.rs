//! The value of a plan in any module, on as many threads as pay off.

use std::any::Any;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Arc, Mutex};

use polytower_rings::budget;
use polytower_rings::internal::parallel::{self, lock};
use polytower_rings::internal::{HashMap, IntoVec};
use smallvec::SmallVec;

use super::plan::{Node, Plan, Transition};

/// Every share of a step reads all of its inputs, so more of them would gain little.
const MAX_SHARES: u32 = 4;
/// A step whose inputs weigh less is never shared.
const LARGE_STEP: usize = 1 << 12;

/// Which of the terms of a step one thread computes: part `index` of `count`.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub(super) index: u32,
    pub(super) count: u32,
}

impl Share {
    pub(super) const WHOLE: Self = Self { index: 0, count: 1 };
}

pub(super) type Join<V> = fn(&mut V, V);

/// Something that polynomials act on: monomials, or a Schubert basis.
pub(super) trait Module: Sync {
    type Value: Send + Sync + 'static;

    /// Adds one share of a step to another; `None` if `step` can only do the whole.
    const JOIN: Option<Join<Self::Value>> = None;

    /// The value of a dominant code.
    fn dominant(&self, code: &[i32]) -> Self::Value;

    /// The value of `w`, from those of `v` and of the others with their powers of β.
    fn step(
        &self,
        transition: &Transition,
        v: &Self::Value,
        others: &[(&Self::Value, u32)],
        share: Share,
    ) -> Self::Value;

    /// About how many steps it took to make.
    fn weight(&self, value: &Self::Value) -> usize;
}

/// A value without its type, so that the scheduling is compiled once.
type Value = Arc<dyn Any + Send + Sync>;

trait AnyModule: Sync {
    fn can_join(&self) -> bool;

    /// One share of a node, with its weight.
    fn value(&self, node: &Node, inputs: &[Value], share: Share) -> (Value, usize);

    fn join(&self, shares: [Value; 2]) -> Value;
}

fn foreign() -> ! {
    unreachable!("the values of an evaluation are all made by its module")
}

fn typed<V: Send + Sync + 'static>(value: Value) -> Arc<V> {
    value.downcast().unwrap_or_else(|_| foreign())
}

impl<M: Module> AnyModule for M {
    fn can_join(&self) -> bool {
        M::JOIN.is_some()
    }

    fn value(&self, node: &Node, inputs: &[Value], share: Share) -> (Value, usize) {
        let input = |i: usize| inputs[i].downcast_ref::<M::Value>().unwrap_or_else(|| foreign());
        let value = match node {
            Node::Dominant(code) => self.dominant(code),
            Node::Transition(transition) => {
                let mut others = Vec::with_capacity(transition.others.len());
                for (i, &(_, power)) in transition.others.iter().enumerate() {
                    others.push((input(i), power));
                }
                self.step(transition, input(others.len()), &others, share)
            }
        };
        let weight = self.weight(&value);
        (Arc::new(value), weight)
    }

    fn join(&self, [first, second]: [Value; 2]) -> Value {
        let owned = |share| Arc::into_inner(typed::<M::Value>(share)).unwrap_or_else(|| foreign());
        let (mut value, join) = (owned(first), M::JOIN.unwrap_or_else(|| foreign()));
        join(&mut value, owned(second));
        Arc::new(value)
    }
}

/// What is known of one node. Its value is dropped when its last user has it.
struct Slot {
    value: Option<Value>,
    weight: usize,
    uses_left: usize,
    inputs_left: usize,
    shares_left: u32,
    /// The sum of the shares that are done.
    partial: Option<Value>,
}

/// One share of one node, with its inputs.
type Task = (usize, Share, SmallVec<[Value; 4]>);

struct Progress {
    slots: Vec<Slot>,
    /// Lowest first, which follows the depth-first order of the plan and keeps few values alive.
    ready: BinaryHeap<Reverse<usize>>,
    /// Shares of nodes that another thread has begun.
    offered: Vec<Task>,
    unfinished: usize,
    /// Shares that are offered or begun.
    running: u32,
    spent: usize,
}

struct Evaluation<'a> {
    plan: &'a Plan,
    module: &'a dyn AnyModule,
    users: Vec<SmallVec<[usize; 2]>>,
    progress: Mutex<Progress>,
}

impl Evaluation<'_> {
    fn next_task(&self, threads: usize) -> Option<Task> {
        let state = &mut *lock(&self.progress);
        if let Some(task) = state.offered.pop() {
            return Some(task);
        }
        let Reverse(number) = state.ready.pop()?;
        let mut weight = 0;
        let take = |input: usize| {
            let slot = &mut state.slots[input];
            (weight, slot.uses_left) = (weight + slot.weight, slot.uses_left - 1);
            if slot.uses_left == 0 { slot.value.take() } else { slot.value.clone() }
        };
        let inputs: SmallVec<_> = self.plan.nodes[number].inputs().filter_map(take).collect();
        // Shares repeat some of each other's work, so they are only for threads with nothing else to do.
        let is_shared = self.module.can_join() && weight > LARGE_STEP && state.ready.is_empty();
        let count =
            if is_shared { MAX_SHARES.min((threads as u32).saturating_sub(state.running).max(1)) } else { 1 };
        state.running += count;
        state.slots[number].shares_left = count;
        state.offered.extend((1..count).map(|index| (number, Share { index, count }, inputs.clone())));
        Some((number, Share { index: 0, count }, inputs))
    }

    /// Does a task, and returns the value of its node if that is now complete.
    fn run(&self, (number, share, inputs): Task) -> Option<Value> {
        let (mut value, weight) = self.module.value(&self.plan.nodes[number], &inputs, share);
        let weight = 1 + weight;
        let state = &mut *lock(&self.progress);
        state.running -= 1;
        let slot = &mut state.slots[number];
        (state.spent, slot.weight, slot.shares_left) =
            (state.spent + weight, slot.weight + weight, slot.shares_left - 1);
        if let Some(earlier) = slot.partial.take() {
            value = self.module.join([value, earlier]);
        }
        if slot.shares_left > 0 {
            slot.partial = Some(value);
            return None;
        }
        slot.value = (slot.uses_left > 0).then(|| value.clone());
        for &user in &self.users[number] {
            state.slots[user].inputs_left -= 1;
            state.ready.extend((state.slots[user].inputs_left == 0).then_some(Reverse(user)));
        }
        state.unfinished -= 1;
        Some(value)
    }
}

impl Plan {
    /// Gives `receive` the value of each root, with its position among the roots, in any order.
    pub(super) fn evaluate<M: Module>(
        &self,
        module: &M,
        mut receive: impl FnMut(usize, Arc<M::Value>) + Send,
    ) {
        self.evaluate_any(module, &mut |position, value| receive(position, typed(value)));
    }

    fn evaluate_any(&self, module: &dyn AnyModule, receive: &mut (dyn FnMut(usize, Value) + Send)) {
        let mut users = vec![SmallVec::new(); self.nodes.len()];
        for (number, node) in self.nodes.iter().enumerate() {
            node.inputs().for_each(|input| users[input].push(number));
        }
        let slot = |(node, users): (&Node, &SmallVec<_>)| {
            let (uses_left, inputs_left) = (users.len(), node.inputs().count());
            Slot { value: None, weight: 0, uses_left, inputs_left, shares_left: 0, partial: None }
        };
        let slots = self.nodes.iter().zip(&users).map(slot).into_vec();
        let ready = (0..slots.len()).filter(|&number| slots[number].inputs_left == 0).map(Reverse).collect();
        let progress = Mutex::new(Progress {
            unfinished: slots.len(),
            slots,
            ready,
            offered: Vec::new(),
            running: 0,
            spent: 0,
        });
        let evaluation = Evaluation { plan: self, module, users, progress };

        let positions: HashMap<usize, usize> = self.roots.iter().copied().zip(0..).collect();
        let receive = Mutex::new(receive);
        let run = |task: Task| {
            if let (Some(&position), Some(value)) = (positions.get(&task.0), evaluation.run(task)) {
                lock(&receive)(position, value);
            }
        };
        // Alone at first: most plans end before a second thread would have started.
        while parallel::threads_for(lock(&evaluation.progress).spent) == 1 {
            let Some(task) = evaluation.next_task(1) else { return };
            run(task);
        }
        let threads = parallel::threads_for(usize::MAX / 2).min(self.nodes.len() / 4 + 2);
        parallel::on_threads(threads, &|| {
            while lock(&evaluation.progress).unfinished > 0 {
                evaluation.next_task(threads).map_or_else(wait_a_moment, run);
            }
        });
    }
}

fn wait_a_moment() {
    budget::spend(1024);
    std::thread::sleep(std::time::Duration::from_micros(20));
}
