//! The interface without a terminal. Tests type keys, and read what is drawn.

mod authoring;
mod drawing;
mod driver;
mod grid;
mod hints;
mod jobs;
mod kconfig;
mod kconfig_flow;
mod kconfig_panes;
mod kconfig_reasons;
mod long_columns;
mod models;
mod money;
mod newcomers;
mod opening;
mod panes;
mod path;
mod playing;
mod random_input;
mod recorder;
mod requests;
mod rows;
mod screens;
mod setting;
mod settings;
mod typing_ahead;
