# Run with -P: writes OUTPUT, a source file in which FUNCTION, declared in HEADER, returns every file below FOLDER.
file(GLOB_RECURSE paths RELATIVE "${FOLDER}" "${FOLDER}/*")
list(SORT paths COMPARE NATURAL)
set(entries "")
foreach(path IN LISTS paths)
    file(READ "${FOLDER}/${path}" bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND entries "    {\"${path}\", \"${bytes}\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"${HEADER}\"

std::span<const mpcc::EmbeddedFile> mpcc::${FUNCTION}() {
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
")
