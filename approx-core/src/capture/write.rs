//! From a transducer to the bytes of a capture table, which `matcher::captures::table` describes.

use std::collections::HashMap;

use super::{
    program::{Instruction, Register},
    transducer::{Edge, Label, ProgramId, Transducer},
};
use crate::{
    budget::{Budget, Exceeded, Resource},
    collections::Interner,
    dfa::{Dfa, StateId},
    earley::captures::nfa::Nfa,
    matcher::captures::table::{ACCEPTED, Cell, REJECTED, UNDECIDED, VERSION, op},
    options::Layout,
};

/// Up to this many cells, the fast layout has one for each state and class.
const MAX_DENSE_CELLS: usize = 1 << 20;

/// A capture table, and the memory that a machine needs for it.
pub(crate) struct Table {
    pub(crate) bytes: Vec<u8>,
    registers: usize,
    /// The most positions and symbols that one level of the stack holds.
    level: usize,
}

impl Table {
    /// How many positions a machine needs for inputs that nest `levels` deep. This table may push where
    /// the recognizer's has not yet, for which it gets a few more.
    pub(crate) fn positions(&self, levels: usize) -> usize {
        self.registers + self.level * (levels + 2)
    }
}

pub(super) fn write(
    transducer: &Transducer,
    nfa: &Nfa,
    layout: Layout,
    budget: &mut Budget,
) -> Result<Table, Exceeded> {
    let mut code = Code::new(transducer);
    let mut columns = vec![vec![]; nfa.end as usize + 1];
    for (state, row) in StateId::all(transducer.rows.len()).zip(&transducer.rows) {
        for edge in row {
            if let Label::Read(class) = edge.label {
                columns[class as usize].push((code.cells[state.index()], code.cell(edge)));
            }
        }
    }
    code.fill_pops();

    // Classes that only the rules without captures told apart have equal columns by now.
    let mut distinct = Interner::default();
    let merged: Vec<_> =
        columns.into_iter().map(|column| distinct.intern(column).0 as u32).collect();
    let classes: Vec<_> = nfa.classes.iter().map(|&class| merged[class as usize]).collect();
    let (states, rejected) = (code.states, code.states + REJECTED);

    let (mut cells, mut rows) = sparse(distinct.keys(), states, rejected);
    let dense_cells = distinct.keys().len() * states as usize;
    if dense_cells <= cells.len() + rows.len()
        || (layout == Layout::Fast && dense_cells <= MAX_DENSE_CELLS)
    {
        budget.check_scratch(8 * dense_cells)?;
        (cells, rows) = (dense(distinct.keys(), states, rejected), vec![]);
    }

    let nests = nfa.rules.iter().map(|rule| rule.nests.into()).collect();
    let start = code.cells.get(Dfa::START.index()).copied().unwrap_or(rejected);
    let header = [VERSION, states, merged[nfa.end as usize], start, code.registers.0];
    let bytes = join(&header, &[classes, nests, cells, rows, code.code]);
    let allowed = budget.limits.table_bytes.min(u64::from(u32::MAX / 4));
    Exceeded::check(Resource::TableBytes, bytes.len() as u64, allowed)?;
    Ok(Table { bytes, registers: code.registers.index(), level: code.level })
}

/// The states that a class leads from, in order, each with the cell that it leads to.
type Column = Vec<(Cell, Cell)>;

fn dense(columns: &[Column], states: u32, rejected: Cell) -> Vec<Cell> {
    let mut cells = vec![rejected; columns.len() * states as usize];
    for (class, column) in columns.iter().enumerate() {
        column
            .iter()
            .for_each(|&(state, cell)| cells[class * states as usize + state as usize] = cell);
    }
    cells
}

/// One cell for each run of classes that lead the same way, and the section that finds them.
fn sparse(columns: &[Column], states: u32, rejected: Cell) -> (Vec<Cell>, Vec<u32>) {
    let mut runs = vec![Vec::<(u32, Cell)>::new(); states as usize];
    let extend = |row: &mut Vec<(u32, Cell)>, last: u32, cell: Cell| match row.last_mut() {
        Some(run) if run.0 == last => {}
        Some(run) if run.1 == cell => run.0 = last,
        _ => row.push((last, cell)),
    };
    for (class, column) in (0u32..).zip(columns) {
        for &(state, cell) in column {
            if let Some(before) = class.checked_sub(1) {
                extend(&mut runs[state as usize], before, rejected);
            }
            extend(&mut runs[state as usize], class, cell);
        }
    }
    let mut rows = vec![0];
    for row in &mut runs {
        extend(row, columns.len() as u32 - 1, rejected);
        rows.push(rows[rows.len() - 1] + row.len() as u32);
    }
    rows.extend(runs.iter().flatten().map(|run| run.0));
    (runs.iter().flatten().map(|run| run.1).collect(), rows)
}

/// The header, the length and width of each section, and the sections in as few bytes as they need.
fn join(header: &[u32], sections: &[Vec<u32>]) -> Vec<u8> {
    let width = |section: &[u32]| match section.iter().max() {
        Some(0x1_0000..) => 4,
        Some(0x100..) => 2,
        _ => 1,
    };
    let shapes = sections
        .iter()
        .map(|section| (4 * section.len() * width(section) + width(section) - 1) as u32);
    let mut bytes: Vec<_> =
        header.iter().copied().chain(shapes).flat_map(u32::to_le_bytes).collect();
    for section in sections {
        let width = width(section);
        section.iter().for_each(|number| bytes.extend_from_slice(&number.to_le_bytes()[..width]));
    }
    bytes
}

/// The section of the table that holds the programs and the pops, as far as it is written.
struct Code<'t> {
    transducer: &'t Transducer,
    /// How many states read. The others become instructions.
    states: u32,
    /// For each state of the transducer, its cell.
    cells: Vec<Cell>,
    programs: HashMap<(ProgramId, StateId), Cell>,
    code: Vec<u32>,
    /// The first register that no instruction names.
    registers: Register,
    /// As in [`Table`].
    level: usize,
}

impl<'t> Code<'t> {
    fn new(transducer: &'t Transducer) -> Self {
        let reads = |row: &[Edge]| matches!(row, [Edge { label: Label::Read(_), .. }, ..]);
        let states = transducer.rows.iter().filter(|row| reads(row)).count() as u32;
        let (mut code, mut numbers) = (vec![op::STOP; UNDECIDED as usize + 1], 0..);
        let cells = transducer.rows.iter().map(|row| match &row[..] {
            [] => states + ACCEPTED,
            _ if reads(row) => numbers.next().unwrap_or_default(),
            _ => {
                let cell = states + code.len() as u32;
                code.extend([op::POP, row.len() as u32]);
                code.resize(code.len() + 2 * row.len(), 0);
                cell
            }
        });
        let cells = cells.collect();
        Self {
            transducer,
            states,
            cells,
            programs: HashMap::new(),
            code,
            registers: Register::SPARE,
            level: 0,
        }
    }

    /// Writes the pairs for which [`Self::new`] left room.
    fn fill_pops(&mut self) {
        for (state, row) in self.transducer.rows.iter().enumerate() {
            for (pair, edge) in row.iter().enumerate() {
                if let Label::Pop(symbol) = edge.label {
                    let (at, cell) = (
                        (self.cells[state] - self.states) as usize + 2 + 2 * pair,
                        self.cell(edge),
                    );
                    self.code[at..at + 2].copy_from_slice(&[symbol.0, cell]);
                }
            }
        }
    }

    /// The cell that runs the program of `edge`, and goes on to its target.
    fn cell(&mut self, edge: &Edge) -> Cell {
        let (program, target) =
            (self.transducer.program(edge.program), self.cells[edge.target.index()]);
        if program.is_empty() {
            return target;
        }
        let fresh = self.states + self.code.len() as u32;
        let cell = *self.programs.entry((edge.program, edge.target)).or_insert(fresh);
        if cell == fresh {
            for level in program.split_inclusive(|step| matches!(step, Instruction::Push(_))) {
                let pushes = level
                    .iter()
                    .filter(|step| matches!(step, Instruction::Save(_) | Instruction::Push(_)));
                self.level = self.level.max(pushes.count());
            }
            program.iter().for_each(|&instruction| self.instruction(instruction));
            self.code.extend([op::GO, target]);
        }
        cell
    }

    fn instruction(&mut self, instruction: Instruction) {
        if let Instruction::Copy { to, .. } | Instruction::Restore(to) = instruction {
            self.registers = self.registers.max(to.plus(1));
        }
        match instruction {
            Instruction::Copy { to, from } => self.code.extend([op::COPY, to.0, from.0]),
            Instruction::Report { rule, start, end } => {
                self.code.extend([op::REPORT, rule, start.0, end.0])
            }
            Instruction::Save(register) => self.code.extend([op::SAVE, register.0]),
            Instruction::Restore(register) => self.code.extend([op::RESTORE, register.0]),
            Instruction::Push(symbol) => self.code.extend([op::PUSH, symbol.0]),
        }
    }
}
