# Run with -P: writes OUTPUT, a source file that holds every file below FOLDER.
file(GLOB_RECURSE paths RELATIVE "${FOLDER}" "${FOLDER}/*")
list(SORT paths COMPARE NATURAL)
set(entries "")
foreach(path IN LISTS paths)
    file(READ "${FOLDER}/${path}" bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND entries "    {\"${path}\", \"${bytes}\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"core/library/embedded.h\"

std::span<const mpcc::EmbeddedFile> mpcc::embeddedFiles() {
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
")
